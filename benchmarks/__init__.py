"""Measurements behind the figures in the docs. `make bench` runs all, and `make bench ONLY=name` runs one."""
