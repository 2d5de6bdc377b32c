"""Person-level inputs. DuckDB reads them, and only their distinct spellings come into Python."""
