"""Where the dbt project's own files are."""

from importlib.resources import files
from pathlib import Path


def installed_models() -> Path:
    """Inside the package once it is installed, and the checkout itself in development."""
    package = Path(str(files("popwarehouse")))
    return package / "project" if (package / "project" / "models").is_dir() else package.parent.parent
