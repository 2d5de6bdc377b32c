"""A build's whole policy: the written rules, and protection for whatever they leave out."""

import re
from collections.abc import Iterator
from itertools import combinations, product

from popwarehouse.publish import ReleaseError
from popwarehouse.publish.build import Table
from popwarehouse.publish.disclosure.identities import (
    Counts,
    Echo,
    Identity,
    NotCounts,
    Prose,
    Rule,
    equal,
    has_total,
    over_areas,
    over_groups,
    within_row,
)
from popwarehouse.publish.disclosure.policy.columns import column_rules

PEOPLE = ("people", "people_or_fraction", "respondents")
_UNCERTAINTY = re.compile(r"(^|_)(lower_95|upper_95|standard_error)$")
_TOTALS = "('total', 'all', 'persons')"
_MOST_COLUMNS_IN_TRIPLES = 10


def stated_rules(written: list[Rule], tables: dict[str, Table]) -> list[Rule]:
    """The written rules that are about these tables, and those in their YAML."""
    rules = [rule for rule in written if _tables_of(rule) <= tables.keys()]
    return rules + [rule for name, table in tables.items() for rule in column_rules(name, table)]


def complete(written: list[Rule], tables: dict[str, Table]) -> list[Rule]:
    rules = stated_rules(written, tables)
    defaults: list[Rule] = []
    mentioned = {name for rule in written for name in _tables_of(rule)}
    for name, table in tables.items():
        if not table.with_unit(*PEOPLE):
            continue
        if "is_suppressed" in table.columns:
            raise ReleaseError(f"{name} has a column is_suppressed, which the release adds itself; rename it")
        if table.is_users_own:
            defaults += _for_users_model(name, table, tables, rules)
        else:
            defaults += _for_other_columns(name, table, rules)
            # A mart of areas that nobody has written a rule for still has the usual ones.
            if "area_code" in table.key and not has_scenarios(table) and name not in mentioned:
                counted = [rule.columns for rule in column_rules(name, table) if isinstance(rule, Counts)]
                defaults += _likely_sums(name, table.key, counted, "area_groups" in tables)
    return rules + defaults


def has_scenarios(table: Table) -> bool:
    return {"scenario", "area_code"} <= set(table.key)


def summed_columns(rules: list[Rule], table: str) -> list[str]:
    return sorted({term.column for rule in rules if isinstance(rule, tuple) for term in rule if term.table == table})


def _tables_of(rule: Rule) -> set[str]:
    if isinstance(rule, tuple):
        return {term.table for term in rule}
    return {rule.table, rule.source} if isinstance(rule, Echo) else {rule.table}


def _counting(table: Table) -> list[str]:
    return [column for column in table.with_unit(*PEOPLE) if not _UNCERTAINTY.search(column)]


def _for_other_columns(name: str, table: Table, rules: list[Rule]) -> Iterator[Rule]:
    own = [rule for rule in rules if isinstance(rule, Counts | NotCounts) and rule.table == name]
    if not own:
        raise ReleaseError(
            f"{name} counts people but has no disclosure policy; give its columns a config.meta.disclosure"
        )
    named = {column for rule in own for column in rule.columns.split()}
    from_records = any(isinstance(rule, Counts) and rule.from_records for rule in own)
    summed = [column for column in summed_columns(rules, name) if column in table.columns]
    for column in _counting(table):
        if not named & {column, "*"}:
            # A column in no sum may have been made from the row's counts, so they go with it.
            hidden = [column] if column in summed else [column, *summed]
            yield Counts(name, " ".join(hidden), from_records=from_records, size=column)


def _for_users_model(name: str, table: Table, tables: dict[str, Table], rules: list[Rule]) -> Iterator[Rule]:
    """It may read person-level records, so a column with no rule of its own takes the stricter threshold."""
    columns = _counting(table)
    named = {rule.columns for rule in column_rules(name, table)}
    yield Counts(name, " ".join(column for column in columns if column not in named), from_records=True)
    yield Echo(name, name, "echo.rowid = source.rowid")
    yield from (Prose(name, column) for column in table.with_unit("text") if column not in (*table.key, "area_name"))
    yield from _likely_sums(name, table.key, columns, "area_groups" in tables)
    for other, described in tables.items():
        if other != name and set(described.key) == set(table.key):
            theirs = _counting(described) if described.is_users_own else summed_columns(rules, other)
            for column, copied in product(columns, theirs):
                yield equal(", ".join(table.key), (name, column), (other, copied))


def _likely_sums(name: str, key: list[str], columns: list[str], has_groups: bool) -> Iterator[Identity]:
    """Guesses cost nothing, because only sums that hold are used."""
    for column, dimension in product(columns, key):
        others = ", ".join(["0", *(each for each in key if each != dimension)])
        yield has_total(name, column, others, f"lower({dimension}::varchar) in {_TOTALS}")
        if dimension == "area_code":
            yield over_areas(name, column, others)
            yield from [over_groups(name, column, others)] * has_groups
    for total in columns:
        rest = tuple(column for column in columns if column != total)
        pairs = combinations(rest, 2) if len(columns) <= _MOST_COLUMNS_IN_TRIPLES else ()
        for parts in dict.fromkeys([rest, *pairs] if rest else []):
            yield within_row(name, ", ".join(key), f"{' + '.join(parts)} - {total}")
