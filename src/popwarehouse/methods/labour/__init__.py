"""Survey weights and their standard errors."""
