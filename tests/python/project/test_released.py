"""What a release offered must keep working. released.txt lists it, and only ever grows."""

import importlib
import inspect
import pkgutil
import re
from functools import cache

import pytest
import yaml

from harness import ROOT
from popwarehouse.inputs.declared import INPUTS

RELEASED = (ROOT / "tests" / "released.txt").read_text().splitlines()


@cache
def offered():
    found = {f"var {name}" for name in yaml.safe_load((ROOT / "dbt_project.yml").read_text())["vars"]}
    for path in (ROOT / "models" / "marts").rglob("*.yml"):
        for mart in yaml.safe_load(path.read_text()).get("models", []):
            found |= {f"mart {mart['name']}.{column['name']} {column['data_type']}" for column in mart["columns"]}
    macros, source = (
        "".join(path.read_text() for path in ROOT.glob(files)) for files in ("macros/**/*.sql", "src/**/*.py")
    )
    for kind, pattern, text in (
        ("macro", r"macro (\w+)\(", macros),
        ("make", r"(?m)^([a-z][a-z-]*):", (ROOT / "Makefile").read_text()),
        ("option", r'add_(?:argument|parser)\(\s*"([a-z-]+)"', source),
        ("variable", r"POPWAREHOUSE_[A-Z_]+", source),
    ):
        found |= {f"{kind} {name}" for name in re.findall(pattern, text)}
    return found | {f"input {name}.{column.name}" for name, each in INPUTS.items() for column in each.columns}


def is_kept(line):
    kind, name, *arguments = line.split()
    if kind != "python":
        return line in offered()
    module, _, attribute = name.partition(":")
    try:
        found = importlib.import_module(module)
        found = getattr(found, attribute) if attribute else found
    except (ImportError, AttributeError):
        return False
    return not arguments or list(inspect.signature(found).parameters)[: len(arguments)] == arguments


def test_nothing_released_is_lost():
    assert len(RELEASED) > 1_000
    assert [line for line in RELEASED if not is_kept(line)] == []


@pytest.mark.parametrize(
    "line",
    [
        "var gone",
        "python popwarehouse.gone",
        "python popwarehouse.cache:gone",
        "python popwarehouse.cache:keep_in path",
    ],
)
def test_a_loss_would_be_noticed(line):
    assert not is_kept(line)


def test_every_offered_python_name_exists():
    names = re.findall(r"^\| `(popwarehouse\.[\w.]+)", (ROOT / "docs" / "install.md").read_text(), re.M)
    assert len(names) > 5 and all(pkgutil.resolve_name(name) for name in names)


def test_nothing_calls_a_macro_that_is_kept_for_old_releases():
    kept = re.findall(r"macro (\w+)\(", "".join(path.read_text() for path in ROOT.glob("macros/compat/*.sql")))
    paths = [path for folder in ("macros", "models", "data_tests") for path in (ROOT / folder).rglob("*.sql")]
    code = "".join(path.read_text() for path in [*paths, ROOT / "dbt_project.yml"] if path.parent.name != "compat")
    assert kept and [name for name in kept if re.search(rf"\b{name}\(", code)] == []
