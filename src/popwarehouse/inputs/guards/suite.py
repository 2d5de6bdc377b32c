"""The Great Expectations suite of an input, made from its declaration."""

import logging
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from threading import Lock, RLock
from typing import Any

import pandas as pd

from popwarehouse.inputs.declaration import Input, Kind, Need
from popwarehouse.inputs.faults import Fault, listed
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.table import Table, describe
from popwarehouse.runtime.worker import in_worker

_ONE_AT_A_TIME = Lock()
_KEY = "row_key"


@contextmanager
def _hidden(module: str) -> Iterator[None]:
    """Great Expectations imports PySpark where it is installed, which is slow, and under `python -c` ends the process."""
    is_hidden = sys.modules.setdefault(module, None) is None  # type: ignore[arg-type]
    try:
        yield
    finally:
        if is_hidden:
            del sys.modules[module]


@cache
def _great_expectations() -> tuple[Any, Any]:
    """The library and a batch definition for frames. The import is slow, so it waits until there are rows to check."""
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    with _hidden("pyspark"):
        import great_expectations as gx
        from great_expectations.data_context.types.base import ProgressBarsConfig
        from tqdm import tqdm

    # Its progress bars would otherwise take a lock between processes, which Python 3.14 reports as leaked.
    tqdm.set_lock(RLock())
    logging.getLogger("great_expectations.data_context.types.base").setLevel(logging.WARNING)
    context = gx.get_context(mode="ephemeral")
    context.variables.progress_bars = ProgressBarsConfig(globally=False)
    asset = context.data_sources.add_pandas("inputs").add_dataframe_asset("input")
    return gx, asset.add_batch_definition_whole_dataframe("all_rows")


def expectation_suite(declaration: Input) -> Any:
    gx, _ = _great_expectations()
    expect = gx.expectations
    # Value expectations pass on an empty table, so the row count has one of its own.
    expectations = [
        expect.ExpectTableRowCountToBeBetween(min_value=1),
        expect.ExpectColumnValuesToBeUnique(column=_KEY),
    ]
    for column in declaration.columns:
        if column.need is Need.EVERY_ROW:
            expectations.append(expect.ExpectColumnValuesToNotBeNull(column=column.name))
        if column.kind is Kind.LABEL:
            expectations.append(expect.ExpectColumnValuesToBeInSet(column=column.name, value_set=list(column.labels)))
        if column.minimum is not None and not declaration.is_records:
            bounds = {"min_value": column.minimum, "max_value": column.maximum}
            expectations.append(expect.ExpectColumnValuesToBeBetween(column=column.name, **bounds))
    return gx.ExpectationSuite(declaration.name, expectations=expectations)


def validate(table: Table) -> list[Fault]:
    """Run the suite, and turn each unmet expectation into faults that name their lines."""
    values = table.rows.drop(columns=["source_file", "source_line"], errors="ignore")
    frame = values.assign(**{_KEY: _key_numbers(table)})
    # A declaration's functions cannot be sent to another process, and the suite has no use for them.
    unmet = in_worker(_unmet, frame, replace(table.declaration, recode=None))
    return [*(fault for column, rows in unmet for fault in _faults(column, rows, table, frame)), *_nuls(table)]


def _nuls(table: Table) -> Iterator[Fault]:
    """PostgreSQL cannot store the character, so a release that held one could never be delivered."""
    for column in table.declaration.columns:
        if column.kind in (Kind.TEXT, Kind.CODE) and column.name in table.rows:
            has_nul = table.rows[column.name].astype("str").str.contains("\0", regex=False)
            yield from table.faults(has_nul, column.name, "which holds a NUL character; remove it")


def _unmet(frame: pd.DataFrame, declaration: Input) -> list[tuple[str | None, list[int]]]:
    """The column of each expectation that failed, and the rows that failed it."""
    with _ONE_AT_A_TIME:
        batch = _great_expectations()[1].get_batch({"dataframe": frame})
        suite = expectation_suite(declaration)
        # Listing the rows that fail is half the work, even when there are none.
        if batch.validate(suite, result_format="BOOLEAN_ONLY").success:
            return []
        outcome = batch.validate(
            suite,
            result_format={"result_format": "COMPLETE", "return_unexpected_index_query": False},
        )
    unmet = []
    for result in (each for each in outcome.results if not each.success):
        column, rows = result.expectation_config.kwargs.get("column"), result.result.get("unexpected_index_list")
        if column and not rows:
            raise RuntimeError(f"{declaration.name}: an expectation on {column} could not run: {result.exception_info}")
        unmet.append((column, rows))
    return unmet


def _key_numbers(table: Table) -> pd.Series:
    """One number per distinct key, and null where part of the key is unreadable or wrongly blank."""
    if table.declaration.is_records:
        return pd.Series(range(len(table.rows)), table.rows.index)
    numbers = table.rows.groupby(table.key, dropna=False).ngroup().astype("float64")
    for name in table.key:
        required = table.declaration.column(name).need is Need.EVERY_ROW
        numbers = numbers.mask(table.rows[name].isna() & (required | ~table.blank(name)))
    return numbers


def _faults(column: str | None, rows: list[int], table: Table, frame: pd.DataFrame) -> Iterator[Fault]:
    if column is None:
        yield Fault(table.file, "the file has no rows; remove it if this input is not available")
    elif column == _KEY:
        for _, repeats in frame.loc[rows].groupby(_KEY):
            lines = table.typed_as.loc[repeats.index]
            one_file = lines["source_file"].nunique() == 1
            places = lines["source_line"].astype(str) + ("" if one_file else " of " + lines["source_file"])
            key = describe(repeats.iloc[0][table.key].to_dict())
            yield table.fault(repeats.index[0], None, f"lines {listed(list(places))} have the same key ({key})")
    elif column in table.typed_as:
        declared, typed = table.declaration.column(column), table.typed_as[column]
        for row in rows:
            is_unstated = declared.may_be_unstated and cells.folded(typed.at[row]) in cells.NOT_STATED
            if row not in table.unreadable.get(column, ()) and not is_unstated:
                yield table.fault(row, column, f"expected {declared.expected}")
