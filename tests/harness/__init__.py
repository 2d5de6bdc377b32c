"""Ways to run the dbt project from tests and benchmarks."""

from pathlib import Path

ROOT = Path(__file__).parents[2]
REAL_FILES = ROOT.parent / "shared" / "real"
"""Official downloads, which are not part of the project. Whatever needs them is skipped when they are absent."""
