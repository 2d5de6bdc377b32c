"""What a user's own model must be to join a release, as far as only its built table can show."""

import difflib
import re
from collections.abc import Iterator
from typing import Any

from duckdb import DuckDBPyConnection

from popwarehouse.inputs.declaration import Kind
from popwarehouse.inputs.declared import INPUTS
from popwarehouse.inputs.faults import listed
from popwarehouse.publish.sql import first_column

_ADDED_TO_A_RELEASE = re.compile(
    r"revisions|revision_summary|catalogue|release_info|dim_(area|period|age|nationality|scenario)"
    r"|fact_(population(_change|_projection)?|(official_)?migration|labour_(market|population_by_birth))"
)
_RESERVED = "select keyword_name from duckdb_keywords() where keyword_category in ('reserved', 'type_function')"
_IDENTIFIERS = {column.name for each in INPUTS.values() for column in each.columns if column.kind is Kind.IDENTIFIER}


def obstacles(connection: DuckDBPyConnection, name: str, mart: dict[str, Any], relation: str) -> Iterator[str]:
    held = connection.sql(f"from {relation}").columns
    units = {column: unit for column, _, unit in mart["columns"]}
    reserved = set(first_column(connection, _RESERVED))
    if "." in name or _ADDED_TO_A_RELEASE.fullmatch(name) or name.endswith("_notes"):
        yield "its name, or the ending _notes, is kept for the release's own tables"
    elif odd := [each for each in (name, *held) if each in reserved or not re.fullmatch("[a-z_][a-z0-9_]*", each)]:
        yield f"{listed(odd)} must be named in lower-case letters, digits and underscores, and not by a word of SQL"
    elif absent := [column for column in dict.fromkeys([*units, *mart["key"]]) if column not in held]:
        yield f"its YAML names {listed(absent)}, which it does not have"
    elif connection.sql(f"select 1 from {relation} group by {', '.join(mart['key'])} having count(*) > 1").fetchall():
        yield f"its key ({', '.join(mart['key'])}) is not unique"
    if undescribed := [column for column in held if column not in units and column != "data_origin"]:
        yield f"its YAML gives no description or unit for {listed(undescribed)}"
    if personal := [column for column in held if column in _IDENTIFIERS]:
        yield f"{listed(personal)} would identify people"
    # Rounding and suppression go by this unit, so another word for it would slip past them.
    for column, unit in units.items():
        if unit != "people" and difflib.get_close_matches(unit.lower(), ("people", "persons"), cutoff=0.85):
            yield f'the unit of {column} is "{unit}", and a count of people must say "people"'
