"""The one path from raw cells to a clean, typed input. Every fault is collected before any is raised."""

from collections.abc import Iterator

import pandas as pd

from popwarehouse.inputs.declaration import Input, Kind, Need
from popwarehouse.inputs.faults import Fault, Note, listed, refuse
from popwarehouse.inputs.files.layout import RawTable
from popwarehouse.inputs.guards.ages import unstated_ages_have_a_place
from popwarehouse.inputs.guards.area_codes import settle_areas
from popwarehouse.inputs.guards.area_names import resolve_names
from popwarehouse.inputs.guards.checks import CHECKS
from popwarehouse.inputs.guards.suite import validate
from popwarehouse.inputs.guards.totals import check_total_rows, find_total_cells
from popwarehouse.inputs.guards.unread import no_limit_is_unread
from popwarehouse.inputs.values import cells, names
from popwarehouse.inputs.values.parsing import parse
from popwarehouse.inputs.values.table import UNSTATED_AGE, OtherInput, Table


def guard(raw: RawTable, declaration: Input, other: OtherInput) -> tuple[pd.DataFrame, list[Note]]:
    """The input's rows and what was noted on the way. Raises InputError if anything is wrong."""
    table = Table(declaration, raw.file, raw.cells[["source_file", "source_line"]].copy(), raw.cells, other)
    misshapen = set(raw.cells.loc[raw.misshapen, "source_line"])
    findings = [*raw.findings, *no_limit_is_unread(table, raw)] + [
        finding
        for finding in _examine(table, raw.delimiter)
        if not (isinstance(finding, Fault) and finding.line in misshapen)
    ]
    refuse(findings)
    return table.rows[declaration.schema.names], [finding for finding in findings if isinstance(finding, Note)]


def guard_download(rows: pd.DataFrame, declaration: Input, is_whole: bool) -> pd.DataFrame:
    """Rows that a publisher's module transcribed. A download that must be whole gets the input's own checks too."""
    rows = rows.reset_index(drop=True)
    file = rows["source_file"].iloc[0].split(', sheet "')[0]
    table = Table(declaration, file, rows[declaration.schema.names], rows, lambda _: None)
    checks = CHECKS.get(declaration.name, ()) if is_whole else ()
    refuse(validate(table))
    refuse(finding for check in checks for finding in check(table))
    return table.rows


def _names_stay_distinct(table: Table) -> Iterator[Fault]:
    """Other files and vars refer to these names by their words, so two that differ only in a sign would become one."""
    for column in table.declaration.columns:
        is_own_name = column.kind is Kind.NAME and not (column.keeps_signs or column.takes_country_codes)
        if not is_own_name or column.name not in table.typed_as:
            continue
        typed = table.typed_as[column.name].drop_duplicates()
        read = table.rows.loc[typed.index, column.name]
        for name, alike in typed.groupby(read.mask(read.isin(list(column.labels)))):
            identities = alike.map(cells.without_marks).map(names.identity)
            problem = f'which would be read as {name}, like "{cells.text(alike.iloc[0])}"; tell them apart in words'
            yield from table.faults(identities != identities.iloc[0], column.name, problem)


def _examine(table: Table, delimiter: str | None) -> Iterator[Fault | Note]:
    declaration = table.declaration
    unreadable = parse(table, delimiter)
    yield from resolve_names(table)
    yield from _names_stay_distinct(table)
    may_have_totals = declaration.counts and declaration.drops_totals and len(table.rows)
    total_cells = find_total_cells(table) if may_have_totals else pd.DataFrame()
    totals = table.rows.loc[total_cells.index]
    table.rows = table.rows.drop(totals.index)
    stands_for_all = {
        (totals.at[row, "source_file"], totals.at[row, "source_line"], name)
        for (row, name), is_total in (total_cells.stack().items() if len(totals) else ())
        if is_total
    }
    yield from (fault for fault in unreadable if (fault.file, fault.line, fault.column) not in stands_for_all)
    yield from validate(table)
    has_headings = all(
        column.name in table.typed_as for column in declaration.columns if column.need is not Need.NOTHING
    )
    if table.rows.empty or not has_headings:
        return
    if len(totals):
        yield from check_total_rows(table, totals, total_cells)
        yield Note(
            "info",
            "total rows",
            table.file,
            f"{len(totals):,} total rows match their parts, to within any rounding, and were dropped",
        )
    filled = [name for name in declaration.one_of if not table.blank(name).all()]
    if declaration.one_of and len(filled) != 1:
        yield Fault(table.file, f"expected figures in exactly one of the columns {listed(declaration.one_of)}")
        return
    for name in [*filled, *set(declaration.optional_key).intersection(table.key)]:
        yield from table.faults(table.blank(name), name, f"expected {declaration.column(name).expected}")
    yield from settle_areas(table)
    # Rows of unstated age lie outside the grid that the checks look for.
    ages = [column.name for column in declaration.columns if column.may_be_unstated]
    is_unstated = table.rows[ages].isin([UNSTATED_AGE]).any(axis="columns")
    unstated, table.rows = table.rows[is_unstated], table.rows[~is_unstated]
    for check in CHECKS.get(declaration.name, ()) if len(table.rows) else ():
        yield from check(table)
    if len(unstated):
        yield from unstated_ages_have_a_place(table, unstated, ages)
        table.rows = pd.concat(
            [table.rows, unstated.assign(**{name: unstated[name].mask(unstated[name].notna()) for name in ages})]
        )
