"""Choosing the cells to hide: the small ones, those hidden before, and their cover."""

import logging
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from popwarehouse.publish.build import Table
from popwarehouse.publish.cells import DUST, Cells, Numbers
from popwarehouse.publish.history import History
from popwarehouse.publish.identities import Counts, Known, Rule, Withheld
from popwarehouse.publish.suppression import cover, protect, solvable, try_to_protect


def threshold(settings: dict[str, Any], from_records: bool) -> float:
    return max(settings["release_threshold"], settings["record_threshold"] * from_records)


def choose(
    cells: Cells, rules: list[Rule], tables: dict[str, Table], settings: dict[str, Any], history: History | None
) -> tuple[Numbers, Numbers]:
    """The cells to hide in confidence, and those together with the ones that are only too rough to release."""
    small = _small(cells, rules, settings)
    kept = history.still_hidden(cells, tables) if history else cells.numbers([])
    withheld = cells.numbers(
        cells.select(rule.table, rule.column, rule.where)
        for rule in rules
        if isinstance(rule, Withheld) and not settings[rule.unless]
    )
    confidential = np.union1d(small["cell"], kept)
    terms = cells.terms(np.union1d(confidential, withheld))
    if terms.empty:
        return confidential, np.union1d(confidential, withheld)

    numbers, columns = np.unique(terms["cell"], return_inverse=True)
    values = np.zeros(len(numbers))
    values[columns] = terms["value"]
    equations = sparse.csr_array((terms["sign"], (terms["equation"], columns)))
    sums = equations[terms.loc[~terms["is_assumed"], "equation"].unique()]
    thresholds = small.groupby("cell")["threshold"].max().reindex(numbers, fill_value=0).to_numpy(float)
    is_small, is_nonzero = thresholds > 0, np.abs(values) >= DUST
    is_count = np.isin(numbers, small.loc[~small["is_share"], "cell"])
    is_shown = np.isin(numbers, history.already_shown(cells, tables, numbers) if history else [])
    known = cells.numbers(
        cells.select(rule.table, rule.column, rule.where) for rule in rules if isinstance(rule, Known)
    )
    is_known = np.isin(numbers, known)
    doubts = [is_known | is_shown, is_shown, is_known] if is_shown.any() else [is_known]

    hidden = np.isin(numbers, confidential)
    hidden, exposed = try_to_protect(equations, values, is_count, thresholds, hidden, doubts)
    _warn("Totals that are published elsewhere could give away", cells, numbers[exposed])
    hidden = protect(sums, values, exposed | (is_small & ~is_count), thresholds, hidden, doubts)
    # A cell that was hidden before must not be given away by the sums of this release either.
    hidden = cover(equations, values, np.isin(numbers, kept) & ~is_small, hidden, is_shown | ~is_nonzero)[0]
    if is_shown.any():
        lost = is_count & ~exposed & (is_shown | solvable(equations, hidden & ~is_shown))
        _warn("Earlier releases give away", cells, numbers[lost])
    confidential = np.union1d(confidential, numbers[hidden])
    is_withheld = np.isin(numbers, withheld)
    hidden = protect(sums, values, is_withheld & is_nonzero, 0, hidden | is_withheld)
    return confidential, np.union1d(np.union1d(confidential, withheld), numbers[hidden])


def _warn(cause: str, cells: Cells, lost: Numbers) -> None:
    """To the publisher only. In the release it would tell readers where to look."""
    if len(lost):
        names = ", ".join(sorted({name for name, _ in cells.by_column(lost)}))
        logging.getLogger(__name__).warning(f"{cause} {len(lost):,} of the small figures that are hidden in {names}.")


def _small(cells: Cells, rules: list[Rule], settings: dict[str, Any]) -> pd.DataFrame:
    queries = ["select 0::bigint as cell, 0::double as value, 0 as threshold, false as is_share where false"]
    for rule in rules:
        if isinstance(rule, Counts) and (limit := threshold(settings, rule.from_records)):
            for column in rule.columns.split():
                size = f"({rule.size or column})"
                is_small = (
                    f"{size} >= {DUST} and {size} < {limit - DUST} and abs({column}) >= {DUST} and ({rule.where})"
                )
                queries.append(cells.select(rule.table, column, is_small, f"{limit}, {rule.is_share}"))
    return cells.connection.sql(" union all ".join(queries)).df()
