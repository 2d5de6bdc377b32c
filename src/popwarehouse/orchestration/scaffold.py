"""A new dbt project that uses the installed models as a package."""

import hashlib
import json
import shutil
from importlib.metadata import version
from pathlib import Path

from popwarehouse.inputs.declared import INPUTS
from popwarehouse.installed import installed_models

_PROJECT = """\
name: my_statistics
version: "1.0.0"
profile: popwarehouse

flags:
  send_anonymous_usage_stats: false
  indirect_selection: buildable
  skip_nodes_if_on_run_start_fails: true

# dbt_packages/popwarehouse holds the installed models. If it breaks or goes, run `popwarehouse init .` again.
clean-targets: [target, logs]

# Settings that differ from the defaults, such as `input_folder: inputs` or `estimate_to: 2025-Q2`.
vars: {}
"""
_EXAMPLE = """\
-- Your own models can read any mart.
select area_code, area_name, closing_population, data_origin
from {{ ref('population_components') }}
qualify quarter_end = max(quarter_end) over ()
"""
_IGNORED = "dbt_packages/\ninputs/\nlogs/\npublished/\nsimulated/\ntarget/\n*.duckdb*\n"
# Starting points for derived_rates. The figures are left for the user, whose source they must come from.
_MEASURES = {
    "labour_force": (("female", "male"), ("16-24", "25-34", "35-49", "50-64", "65+")),
    "dementia": (("female", "male"), ("65-69", "70-74", "75-79", "80-84", "85-89", "90+")),
    "pupils": (("",), ("reception", *(f"year {number}" for number in range(1, 12)))),
}
_STAMP = ".copied"


def create_project(folder: Path) -> None:
    """The user's own files are never overwritten, so this also repairs a project."""
    own = {
        "dbt_project.yml": _PROJECT,
        "profiles.yml": (installed_models() / "profiles" / "profiles.yml").read_text(encoding="utf-8"),
        # dbt reads no selectors from a package.
        "selectors.yml": (installed_models() / "selectors.yml").read_text(encoding="utf-8"),
        ".gitignore": _IGNORED,
    }
    if not (folder / "dbt_project.yml").exists():
        own["models/latest_population.sql"] = _EXAMPLE
    # From 1.12, dbt refuses a package that is not listed.
    if not version("dbt-core").startswith("1.11.") and not (folder / "dependencies.yml").exists():
        own["packages.yml"] = f"packages:\n  - local: {json.dumps(str(installed_models()))}\n"
    own |= {
        f"templates/{name}.csv": ",".join(column.name for column in each.columns) + "\n"
        for name, each in INPUTS.items()
    }
    for measure, (sexes, ages) in _MEASURES.items():
        rows = "".join(f"{measure},,,{sex},{age},,\n" for sex in sexes for age in ages)
        own[f"templates/derived_rates_{measure}.csv"] = f"measure,year,area_code,sex,age,rate,count\n{rows}"
    for name, text in own.items():
        if not (folder / name).exists():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8")
    (folder / "inputs").mkdir(exist_ok=True)
    _add_package(folder / "dbt_packages" / "popwarehouse")


def is_outdated_copy(package: Path) -> bool:
    """Unlike a link, a copy stays as it was when the library is upgraded."""
    return (package / _STAMP).exists() and (package / _STAMP).read_text(encoding="utf-8") != _models_hash()


def _add_package(package: Path) -> None:
    package.parent.mkdir(exist_ok=True)
    if package.is_symlink():
        package.unlink()
    elif (package / _STAMP).exists():
        shutil.rmtree(package)
    elif package.exists():
        raise FileExistsError(f"{package} was not made by popwarehouse init; move it away, and run init again")
    try:
        package.symlink_to(installed_models(), target_is_directory=True)
    except (OSError, NotImplementedError):
        # Windows keeps links for administrators, and some shared drives have none.
        _copy_models(package)


def _copy_models(package: Path) -> None:
    package.mkdir()
    # The stamp stays empty until the copy is whole.
    (package / _STAMP).touch()
    for name in _model_files():
        (package / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(installed_models() / name, package / name)
    (package / _STAMP).write_text(_models_hash(), encoding="utf-8")


def _model_files() -> list[str]:
    """What dbt reads, without the rest of a checkout."""
    root = installed_models()
    patterns = [f"{folder}/**/*" for folder in ("analyses", "data_tests", "macros", "models", "python_models", "seeds")]
    patterns += ["dbt_project.yml", "tests/**/*.sql", "tests/fixtures/**/*"]
    found = {path for pattern in patterns for path in root.glob(pattern) if path.is_file() and path.suffix != ".pyc"}
    return sorted(path.relative_to(root).as_posix() for path in found)


def _models_hash() -> str:
    total = hashlib.sha256()
    for name in _model_files():
        total.update(name.encode() + (installed_models() / name).read_bytes())
    return total.hexdigest()
