"""Fits and solvers. Nothing here knows about dbt or files."""
