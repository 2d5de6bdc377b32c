"""Person-level inputs, which are kept in DuckDB. Python sees only their distinct spellings, or a batch at a time."""
