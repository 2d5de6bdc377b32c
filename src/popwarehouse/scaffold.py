"""A new dbt project that uses the installed models as a package."""

from importlib.resources import files
from pathlib import Path

from popwarehouse.inputs.declared import INPUTS

_PACKAGE = Path(str(files("popwarehouse")))
_PROJECT = """\
name: my_statistics
version: "1.0.0"
profile: popwarehouse

flags:
  send_anonymous_usage_stats: false
  indirect_selection: buildable
  skip_nodes_if_on_run_start_fails: true

# dbt_packages/popwarehouse links to the installed models. If the link breaks, run `popwarehouse init .` again.
clean-targets: [target, logs]

# Settings that differ from the defaults, such as `estimate_to: 2025-Q2`.
vars: {}
"""
_EXAMPLE = """\
-- Your own models can read any mart.
select area_code, area_name, closing_population, data_origin
from {{ ref('population_components') }}
qualify quarter_end = max(quarter_end) over ()
"""
_IGNORED = "dbt_packages/\ninputs/\nlogs/\npublished/\nsimulated/\ntarget/\n*.duckdb*\n"


def installed_models() -> Path:
    """Inside the package once it is installed, and the checkout itself in development."""
    return _PACKAGE / "project" if (_PACKAGE / "project" / "models").is_dir() else _PACKAGE.parent.parent


def create_project(folder: Path) -> None:
    """The user's own files are never overwritten, so this also repairs a project."""
    own = {
        "dbt_project.yml": _PROJECT,
        "profiles.yml": (installed_models() / "profiles" / "profiles.yml").read_text(encoding="utf-8"),
        ".gitignore": _IGNORED,
    }
    if not (folder / "dbt_project.yml").exists():
        own["models/latest_population.sql"] = _EXAMPLE
    own |= {
        f"templates/{name}.csv": ",".join(column.name for column in each.columns) + "\n"
        for name, each in INPUTS.items()
    }
    for name, text in own.items():
        if not (folder / name).exists():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8")
    (folder / "inputs").mkdir(exist_ok=True)
    link = folder / "dbt_packages" / "popwarehouse"
    link.parent.mkdir(exist_ok=True)
    link.unlink(missing_ok=True)
    link.symlink_to(installed_models(), target_is_directory=True)
