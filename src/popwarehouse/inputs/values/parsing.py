"""Turning raw cells into typed columns, after settling the file's way of writing numbers and dates."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial

import numpy as np
import pandas as pd

from popwarehouse.inputs.declaration import Column, Input, Kind, Need
from popwarehouse.inputs.faults import Fault
from popwarehouse.inputs.files.layout import RawTable
from popwarehouse.inputs.files.text import SPREADSHEET_ERRORS
from popwarehouse.inputs.values import cells, names
from popwarehouse.inputs.values.cells import Cell
from popwarehouse.inputs.values.table import UNSTATED_AGE, Table

_TEXT_NULLS = ("NA", "N/A", "NULL", "null", "None", "nan", "-")


def parse(table: Table, delimiter: str | None) -> list[Fault]:
    """Fill the table's typed columns, and say which cells could not be read."""
    decimal_mark, faults = _decimal_mark(table, delimiter)
    month_first, date_faults = _date_order(table)
    faults += date_faults
    for column in table.declaration.columns:
        raw = table.typed_as.get(column.name, pd.Series("", index=table.typed_as.index, dtype=object))
        read = _reader(column, table, decimal_mark, month_first)
        # Each distinct spelling is read once. A stored NaN is a value to refuse, not a blank.
        typed = raw.map(lambda cell: "" if cell is None else cell) if raw.hasnans else raw
        codes, spellings = pd.factorize(typed, use_na_sentinel=False)
        values: list[object] = []
        failed = []
        for code, spelling in enumerate(spellings):
            try:
                values.append(read(spelling))
            except ValueError:
                values.append(None)
                failed.append(code)
        table.rows[column.name] = pd.Series(values, dtype=column.kind.pandas_type).array.take(codes)
        unreadable = pd.Series(np.isin(codes, failed), index=raw.index)
        table.unreadable[column.name] = set(raw.index[unreadable])
        mark = ", with a decimal comma as in the rest of the file" if decimal_mark == "," and column.is_count else ""
        if not failed:
            continue
        is_error = raw[unreadable].map(cells.text).isin(SPREADSHEET_ERRORS)
        is_mark = raw[unreadable].map(cells.is_missing).astype(bool) & ~is_error
        faults += table.faults(~is_error & ~is_mark, column.name, f"expected {column.expected}{mark}")
        problem = f"which cannot stand for a blank, as that has a meaning here; expected {column.expected}, or nothing"
        faults += table.faults(is_mark, column.name, problem)
        faults += table.faults(
            is_error, column.name, "which is a formula with no result; mend it, and save the file again"
        )
    if table.declaration.variables is not None:
        table.rows["variables"] = _packed(table.rows, table.declaration.variables)
    return faults


def _packed(rows: pd.DataFrame, variables: Mapping[str, str]) -> list[str] | None:
    """Each row's filled variables, as a JSON object of texts."""
    ordered = sorted(variables)
    columns = [rows[variables[name]].astype(object).map(cells.text, na_action="ignore") for name in ordered]
    return [
        json.dumps({name: value for name, value in zip(ordered, row, strict=True) if isinstance(value, str)})
        for row in zip(*columns, strict=True)
    ] or None


def conventions(raw: RawTable, declaration: Input) -> tuple[str, bool]:
    """The decimal mark with which these cells would be read, and whether their dates are month-first."""
    table = Table(declaration, raw.file, raw.cells, raw.cells, lambda _: None)
    return _decimal_mark(table, raw.delimiter)[0], _date_order(table)[0]


def _reader(column: Column, table: Table, decimal_mark: str, month_first: bool) -> Callable[[Cell], object]:
    read = _plain_reader(column, table, decimal_mark, month_first)
    is_text = column.kind in (Kind.IDENTIFIER, Kind.TEXT, Kind.CODE)
    has_meaningful_blank = column.name in table.declaration.meaningful_blanks
    # Where a nationality may be left out, NA is as likely to be R's blank, unless other countries have two letters.
    has_namibia = column.takes_country_codes and (
        column.need is Need.EVERY_ROW or has_two_letter_codes(table.typed_as.get(column.name, ()))
    )

    signed = names.as_typed(set(table.typed_as.get(column.name, ()))) if column.keeps_signs else {}

    def read_cell(cell: Cell) -> object:
        cell = "[c]" if column.is_count and cells.is_hidden_count(cell) else cell
        if has_namibia and cells.folded(cell) == "na":
            return "na"
        if has_meaningful_blank and cells.is_missing(cell) and cells.folded(cell) not in cells.WRITTEN_BLANKS:
            raise ValueError
        # A failed lookup is no code or name. Among figures, #N/A is how a spreadsheet says "not available".
        if (is_text or column.kind is Kind.NAME) and cells.text(cell) in SPREADSHEET_ERRORS:
            raise ValueError
        if signed and not cells.is_missing(cell) and names.has_sign(cell):
            return signed[names.identity(cell)]
        return read(cell if is_text else cells.without_marks(cell))

    return read_cell


def has_two_letter_codes(nationalities: Iterable[Cell]) -> bool:
    return any(len(code) == 2 and code not in ("na", "eu", "uk") for code in map(cells.slug, set(nationalities)))


def _name(cell: Cell, spellings: dict[str, str]) -> str:
    if not (name := cells.slug(cell)):
        raise ValueError
    return spellings.get(name, name)


def _age(cell: Cell, column: Column) -> int:
    if column.may_be_unstated and cells.folded(cell) in cells.NOT_STATED:
        return UNSTATED_AGE
    band = cells.age_band(cell) if column.takes_bands else None
    return band[0] if band else cells.age(cell)


def _plain_reader(column: Column, table: Table, decimal_mark: str, month_first: bool) -> Callable[[Cell], object]:
    if column.kind is Kind.IDENTIFIER:
        return lambda cell: cells.identifier(cell) or None
    if column.kind is Kind.CODE:
        return lambda cell: cells.code(cell) or None
    if column.kind is Kind.TEXT:
        # R and pandas write NA for a blank, but NA is also a fair code, so it counts if the key holds it.
        codes = set(table.typed_as.get(table.declaration.key[0], ()))
        nulls = {""} if column.need is Need.EVERY_ROW else {"", *(set(_TEXT_NULLS) - codes)}
        return lambda cell: None if cells.text(cell) in nulls else cells.text(cell)
    spellings = {other: label for label, others in column.labels.items() for other in (label, *others)}
    readers: dict[Kind, Callable[[Cell], object]] = {
        Kind.NAME: partial(_name, spellings=spellings),
        # An unknown label stays as typed, for the expectation suite to refuse.
        Kind.LABEL: lambda cell: spellings.get(cells.slug(cell), cells.text(cell)),
        Kind.NUMBER: partial(cells.number, decimal_mark=decimal_mark),
        Kind.INTEGER: partial(cells.integer, decimal_mark=decimal_mark),
        Kind.YEAR: partial(cells.year_ending if column.takes_spans else cells.year, month_first=month_first),
        Kind.AGE: partial(_age, column=column),
        Kind.QUARTER: partial(cells.quarter, month_first=month_first),
        Kind.MONTH: partial(cells.month, month_first=month_first),
        Kind.ROLLING_QUARTER: partial(cells.rolling_quarter, month_first=month_first),
        Kind.DATE: partial(cells.day, month_first=month_first),
        Kind.TAX_YEAR: cells.tax_year,
        Kind.BOOLEAN: cells.boolean,
    }
    return lambda cell: None if cells.is_missing(cell) else (column.read or readers[column.kind])(cell)


def _typed_text(table: Table, *kinds: Kind) -> Iterator[tuple[int, str, str]]:
    """The first row, the column and the text of each distinct spelling in columns of these kinds."""
    for column in table.declaration.columns:
        if column.kind in kinds and column.name in table.typed_as:
            for row, cell in table.typed_as[column.name].drop_duplicates().items():
                if isinstance(cell, str):
                    yield row, column.name, str(cells.without_marks(cell))


def _decimal_mark(table: Table, delimiter: str | None) -> tuple[str, list[Fault]]:
    """The mark that the file's unambiguous numbers use. 1,234 and 1.234 prove nothing alone."""
    votes = {".": 0, ",": 0}
    ambiguous = []
    for row, column, cell in _typed_text(table, Kind.NUMBER, Kind.INTEGER):
        if "." in cell or "," in cell:
            fits = [mark for mark, pattern in cells.NUMBER_PATTERNS.items() if pattern.fullmatch(cells.folded(cell))]
            if len(fits) == 1:
                votes[fits[0]] += 1
            elif fits:
                ambiguous.append((row, column, cell))
    if any(votes.values()):
        return max(votes, key=lambda mark: votes[mark]), []
    # Commas between fields imply a decimal point. Tabs do too, unless points stand where thousands would end.
    doubtful = [
        (row, column) for row, column, cell in ambiguous if delimiter == ";" or ("." in cell and delimiter != ",")
    ]
    problem = "which could be a decimal or a number of thousands; save the file without thousands separators"
    problem += ", or add a zero to one decimal"
    return ".", [table.fault(row, column, problem) for row, column in doubtful[:1]]


def _date_order(table: Table) -> tuple[bool, list[Fault]]:
    """Whether dates are month-first. They are day-first unless one of them cannot be."""
    proof: dict[bool, tuple[int, str, str]] = {}
    for row, column, cell in _typed_text(table, Kind.YEAR, *(kind for kind in Kind if kind.is_date)):
        if (found := cells.NUMERIC_DATE.fullmatch(cells.without_time(cell))) and (
            (int(found[1]) > 12) != (int(found[2]) > 12)
        ):
            proof.setdefault(int(found[2]) > 12, (row, column, cell))
    if len(proof) < 2:
        return True in proof, []
    day_first_line = table.typed_as.at[proof[False][0], "source_line"]
    problem = f'which is month-first, but line {day_first_line} has the day-first "{proof[False][2]}"; use one order'
    return False, [table.fault(proof[True][0], proof[True][1], problem)]
