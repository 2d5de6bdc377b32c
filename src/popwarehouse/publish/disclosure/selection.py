"""Choosing the cells to hide: the small ones, those hidden before, and their cover."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from popwarehouse.publish.build import Table
from popwarehouse.publish.disclosure.cells import DUST, Cells, Numbers
from popwarehouse.publish.disclosure.history import History
from popwarehouse.publish.disclosure.identities import Counts, Known, Rule, Withheld


def threshold(settings: dict[str, Any], from_records: bool) -> float:
    return max(settings["release_threshold"], settings["record_threshold"] * from_records)


def choose(
    cells: Cells, rules: list[Rule], tables: dict[str, Table], settings: dict[str, Any], history: History | None
) -> tuple[Numbers, Numbers]:
    """The cells to hide in confidence, and those together with the ones that are only too rough to release."""
    small = _small(cells, rules, settings)
    hidden_before = history.still_hidden(cells, tables) if history else cells.numbers([])
    confidential = np.union1d(small["cell"], hidden_before)
    rough = _cells_of(cells, [rule for rule in rules if isinstance(rule, Withheld) and not settings[rule.unless]])
    terms = cells.terms(np.union1d(confidential, rough))
    if terms.empty:
        return confidential, np.union1d(confidential, rough)

    # SciPy's solvers are slow to import, and most releases of official figures hide nothing.
    from popwarehouse.publish.disclosure.cover import Cover

    known = _cells_of(cells, [rule for rule in rules if isinstance(rule, Known)])
    shown = history.already_shown(cells, tables, np.unique(terms["cell"])) if history else cells.numbers([])
    cover = Cover(cells, terms, small, known, shown)
    cover.hide(confidential)
    is_exposed = cover.cover_small_counts()
    cover.cover_the_other_small_cells(is_exposed)
    cover.cover_what_was_hidden_before(hidden_before)
    cover.warn_of_earlier_releases(is_exposed)
    confidential = np.union1d(confidential, cover.hidden)
    # This comes last, because later releases need not go on hiding what is only rough.
    cover.cover_rough_figures(rough)
    return confidential, np.union1d(np.union1d(confidential, rough), cover.hidden)


def _cells_of(cells: Cells, rules: Sequence[Known | Withheld]) -> Numbers:
    return cells.numbers(cells.select(rule.table, rule.column, rule.where) for rule in rules)


def _small(cells: Cells, rules: list[Rule], settings: dict[str, Any]) -> pd.DataFrame:
    """Each cell that is above zero and below its threshold, once for each rule that says so."""
    queries = ["select 0::bigint as cell, 0::double as value, 0 as threshold, false as is_share where false"]
    for rule in rules:
        if (
            isinstance(rule, Counts)
            and rule.table in cells.filled
            and (limit := threshold(settings, rule.from_records))
        ):
            for column in rule.columns.split():
                size = f"({rule.size or column})"
                is_small = (
                    f"{size} >= {DUST} and {size} < {limit - DUST} and abs({column}) >= {DUST} and ({rule.where})"
                )
                queries.append(cells.select(rule.table, column, is_small, f"{limit}, {rule.is_share}"))
    return cells.connection.sql(" union all ".join(queries)).df()
