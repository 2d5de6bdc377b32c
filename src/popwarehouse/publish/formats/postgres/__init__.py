"""Delivering a finished release to a PostgreSQL schema."""
