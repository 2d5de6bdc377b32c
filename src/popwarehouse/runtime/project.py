"""The installed dbt project's files, and its plain SQL models run without dbt."""

import re
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NoReturn

import duckdb
import pandas as pd
import pyarrow as pa
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from popwarehouse.installed import installed_models


def read_seed(name: str) -> pd.DataFrame:
    return pd.read_csv(next((installed_models() / "seeds").rglob(f"{name}.csv")))


class _Returned(Exception):
    """How a macro hands back something other than text."""


def _return(value: Any) -> NoReturn:
    raise _Returned(value)


def macro_environment(**context: Any) -> Environment:
    """Jinja with the project's macros. `context` stands for what they would take from dbt, such as ref."""
    root = installed_models()
    jinja = Environment(loader=FileSystemLoader(root), extensions=["jinja2.ext.do"], undefined=StrictUndefined)

    def call(path: Path, name: str, /, *arguments: Any, **options: Any) -> Any:
        try:
            return getattr(jinja.get_template(path.relative_to(root).as_posix()).module, name)(*arguments, **options)
        except _Returned as returned:
            return returned.args[0]

    macros = {
        name: partial(call, path, name)
        for path in (root / "macros").rglob("*.sql")
        for name in re.findall(r"macro (\w+)\(", path.read_text(encoding="utf-8"))
    }
    jinja.globals |= macros | {"popwarehouse": SimpleNamespace(**macros), "config": lambda **_: ""}
    jinja.globals |= {"return": _return} | context
    return jinja


@cache
def _jinja() -> Environment:
    # Marked, so that a model's SQL shows what has to be built before it.
    return macro_environment(ref=lambda name: f'"ref {name}"', source=lambda _, name: f'"source {name}"')


class SqlModels:
    """Models that use no var, each built in memory when it is first needed."""

    def __init__(self, source: Callable[[str], pa.Table]) -> None:
        self._source, self._connection = source, duckdb.connect()
        self._paths = {path.stem: path for path in (installed_models() / "models").rglob("*.sql")}
        self._built: set[tuple[str, str]] = set()

    def rows(self, model: str) -> pd.DataFrame:
        self._build("ref", model)
        return self._connection.sql(f'from "ref {model}" order by all').df()

    def _build(self, kind: str, name: str) -> None:
        if (kind, name) in self._built:
            return
        if kind == "source" or name not in self._paths:
            self._connection.register(f"{kind} {name}", self._source(name) if kind == "source" else read_seed(name))
        else:
            sql = _jinja().get_template(self._paths[name].relative_to(installed_models()).as_posix()).render()
            for needed in re.findall(r'"(ref|source) (\w+)"', sql):
                self._build(*needed)
            self._connection.execute(f'create table "ref {name}" as {sql}')
        self._built.add((kind, name))
