"""A release's tables as Parquet, CSV, a DuckDB file and a workbook, and their delivery to PostgreSQL."""
