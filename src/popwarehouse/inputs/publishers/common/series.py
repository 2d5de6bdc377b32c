"""ONS's detailed time series: MYEB1 has a row for each area, sex and age, and MYEB3 one for each area."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from popwarehouse.inputs.declared.population import MID_YEAR_ESTIMATES
from popwarehouse.inputs.faults import Fault, Note, listed, refuse
from popwarehouse.inputs.publishers.common import components
from popwarehouse.inputs.publishers.common.download import dispensable
from popwarehouse.inputs.publishers.common.edition import ROUNDING_ALLOWANCE, Edition
from popwarehouse.inputs.publishers.common.nesting import nest, with_countries
from popwarehouse.inputs.publishers.common.wide import AreaRow, AreaSheet, Slice, added, lengthen
from popwarehouse.inputs.values import cells

_SEX_CODES = {"1": "male", "2": "female"}


def sheets_of_ages(tables: list[AreaSheet]) -> list[AreaSheet]:
    return [table for table in tables if {"sex", "age"} <= set(table.slugs) and components.total_columns(table)]


def _newest(tables: list[AreaSheet]) -> AreaSheet:
    """A workbook may hold each table on several geographies, which its heading for codes names by year."""
    return max(tables, key=lambda table: re.findall(r"\d+", table.slugs[0]))


def _summed(table: AreaSheet) -> AreaSheet:
    """One row for each area. A cell that is no number takes its sum's place, for the reader to judge."""
    yearly = [
        at for at, slug in enumerate(table.slugs) if re.search(r"_\d{4}$", slug) and at > table.slugs.index("age")
    ]
    by_area: dict[str, list[AreaRow]] = defaultdict(list)
    for row in table.rows:
        by_area[row.code].append(row)
    rows = [
        replace(
            parts[0],
            cells=[
                added([row.cell(at) for row in parts]) if at in yearly else None for at in range(len(table.headings))
            ],
        )
        for parts in by_area.values()
    ]
    return replace(table, rows=rows)


def read_time_series(tables: list[AreaSheet]) -> Edition:
    by_age, changes = sheets_of_ages(tables), list(filter(components.is_series, tables))
    # MYEB2 has the components by sex and age.
    changes = changes or [_summed(table) for table in by_age if any(slug.startswith("births_") for slug in table.slugs)]
    edition = Edition(tables[0].sheet.file, {}, {}, is_series=True)
    if changes:
        with dispensable(edition.notes, _newest(changes).sheet.place, "its components of change"):
            edition = components.read_series(_newest(changes))
    if not by_age:
        return edition
    table = _newest(by_age)
    names = {row.code: row.name for row in table.rows}
    edition.names = with_countries(names)
    edition.parents = nest(list(edition.names))
    _add_ages(edition, table, components.total_columns(table))
    is_lowest = edition.components["area_code"].isin(edition.lowest)
    edition.components = edition.components[is_lowest]
    edition.totals = edition.totals[edition.totals["area_code"].isin(edition.lowest)]
    return edition


def add_earlier_ages(edition: Edition, tables: list[AreaSheet]) -> None:
    """The years that a mid-year workbook has on a sheet like MYEB1, and not on its main sheets."""
    for table in sheets_of_ages(tables)[:1]:
        columns = components.total_columns(table)
        known = set(edition.by_age["year"])
        with dispensable(edition.notes, table.sheet.place, "its earlier ages"):
            _add_ages(edition, table, {year: at for year, at in columns.items() if year not in known})


def _add_ages(edition: Edition, table: AreaSheet, columns: dict[int, int]) -> None:
    sex, age = table.slugs.index("sex"), table.slugs.index("age")

    def labelled(row: AreaRow) -> AreaRow:
        label = _SEX_CODES.get(cells.text(row.cell(sex)))
        return AreaRow(row.code, row.name, row.line, [*row.cells[:sex], label, *row.cells[sex + 1 :]]) if label else row

    rows = [labelled(row) for row in table.rows if row.code in edition.names]
    frames = []
    for year, at in columns.items():
        given = {row.code for row in rows if not cells.is_missing(row.cell(at))}
        if absent := sorted(set(edition.lowest) - given):
            message = f"has no ages in mid-{year} for {listed(absent)}"
            edition.notes.append(Note("warning", "no ages", table.sheet.place, message, "", tuple(absent), year))
        figures = Slice({"year": year}, {"sex": sex, "age": age, "population": at})
        frames.append(lengthen(table, [row for row in rows if row.code in given], [figures], MID_YEAR_ESTIMATES))
    if not frames:
        return
    ages = pd.concat(frames, ignore_index=True)
    is_lowest = ages["area_code"].isin(edition.lowest)
    how = {"population": "sum", "age": "size", "source_file": "first", "source_line": "first"}
    totals = ages[is_lowest].groupby(["year", "area_code"], as_index=False).agg(how)
    refuse(_faults(totals, 2 * (ages["age"].max() + 1), edition.totals))
    edition.by_age = pd.concat([edition.by_age, ages[is_lowest]], ignore_index=True)
    edition.parents_by_age = pd.concat([edition.parents_by_age, ages[~is_lowest]], ignore_index=True)
    edition.totals = pd.concat([totals.drop(columns="age"), edition.totals]).drop_duplicates(["year", "area_code"])


def _faults(totals: pd.DataFrame, cells_each: int, stated: pd.DataFrame) -> Iterator[Fault]:
    for row in totals.merge(stated, "left", ["year", "area_code"], suffixes=("", "_stated")).itertuples():
        if row.age != cells_each:
            problem = (
                f"{row.area_code} has {row.age} of its {cells_each} sexes and ages; a missing row is never read as zero"
            )
            yield Fault(row.source_file, problem, row.source_line)
        elif abs(row.population - row.population_stated) > ROUNDING_ALLOWANCE:
            problem = f"the ages of {row.area_code} add up to {row.population:,.0f} in mid-{row.year}"
            yield Fault(
                row.source_file,
                f"{problem}, but {row.source_file_stated} has {row.population_stated:,.0f}",
                row.source_line,
            )
