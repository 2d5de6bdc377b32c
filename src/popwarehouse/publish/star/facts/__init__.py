"""Each fact holds a mart's lowest rows, and one more a period for whatever they lack of its headline.

A fact is three files here: NAME.yml describes it, NAME.sql selects its rows, and NAME_headline.sql each period's total.
"""

from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection

from popwarehouse.publish import scope
from popwarehouse.publish.build import Table
from popwarehouse.publish.sql import read_yaml, render

UNALLOCATED = "unallocated"
_FOLDER = Path(__file__).parent


@dataclass(frozen=True)
class Fact:
    description: str
    codes: tuple[str, ...]
    measures: dict[str, str]
    parts: str
    """SQL for period_end, the codes, the measures, status and is_suppressed."""
    headline: str
    """SQL for period_end and the measures."""
    may_lack_rows: bool = False
    """A missing row means nobody. Otherwise its period covers only some people, and is left out."""
    within: tuple[str, ...] = ()
    """Codes whose values each count the same people again, and so have totals of their own, as periods do."""


def _text(file: str) -> str:
    return (_FOLDER / file).read_text(encoding="utf-8")


def _read(name: str) -> Fact:
    about = read_yaml(_text(f"{name}.yml"))
    about |= {each: tuple(about.get(each, ())) for each in ("codes", "within")}
    return Fact(**about, parts=_text(f"{name}.sql"), headline=_text(f"{name}_headline.sql"))


FACTS = {path.stem: _read(path.stem) for path in sorted(_FOLDER.glob("fact_*.yml"))}
_SHARED = read_yaml(_text("_shared_columns.yml"))


def add_facts(connection: DuckDBPyConnection) -> dict[str, Table]:
    scope.define(connection)
    connection.execute(_text("macros.sql"))
    for name, fact in FACTS.items():
        lists = {"codes": list(fact.codes), "measures": list(fact.measures), "within": list(fact.within)}
        connection.execute(render("star/facts/fact.sql", name=name, **vars(fact) | lists))
    return {name: _described(fact) for name, fact in FACTS.items()}


def _described(fact: Fact) -> Table:
    codes = {code: _SHARED["codes"][code] for code in (*fact.within, "period_end", *fact.codes)}
    measures = {name: {"description": text, "unit": "people"} for name, text in fact.measures.items()}
    return Table(
        f"{fact.description} The row coded {UNALLOCATED} holds what rounding and suppression take from the total.",
        list(codes),
        {name: (about["description"], about["unit"]) for name, about in (codes | measures | _SHARED["flags"]).items()},
        references={code: about["references"] for code, about in codes.items() if "references" in about},
    )
