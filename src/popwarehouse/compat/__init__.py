"""Names that earlier releases offered. Nothing else in the package uses them, and each loads only when asked for."""
