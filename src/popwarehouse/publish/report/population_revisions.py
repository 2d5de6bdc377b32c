"""A revision of an area's population, and what caused it."""

from typing import Any

import pandas as pd

from popwarehouse.inputs.faults import listed
from popwarehouse.publish.report.parts import Query
from popwarehouse.publish.report.words import (
    day,
    forecast_step,
    month,
    people,
    percent,
    place,
    roughly,
    step_within,
    to_step,
)
from popwarehouse.publish.sql import render

_FLOWS = {
    "net_international_migration": "net international migration is",
    "net_internal_migration": "net internal migration is",
    "births": "births are",
    "deaths": "deaths are",
}
_WORTH_NAMING = 0.1
"""Of the largest cause."""


def with_causes(query: Query) -> pd.DataFrame:
    views = set(query("select view_name from duckdb_views()")["view_name"])
    return query(render("report/revision_causes.sql", views=views))


def _higher(change: float) -> str:
    return f"about {roughly(abs(change))} {'higher' if change > 0 else 'lower'}"


def _rest(row: Any) -> str:
    """A flow with no revision of its own may be unchanged, or else hidden or unknown in one of the releases."""
    if row.is_small:
        return "New figures for its authority, and for its share of that,"
    flows = {"births": row.births, "deaths": row.deaths, "migration": row.net_international_migration}
    unsplit = [name for name, change in flows.items() if pd.isna(change)]
    return f"{listed([*unsplit, 'other changes'])}{' together' if unsplit else ''}".capitalize()


def _causes(row: Any) -> str:
    if row.status == "Official":
        return "A newer official estimate gives that figure."
    parts = {name: getattr(row, name) for name in ("of_base", *_FLOWS) if pd.notna(getattr(row, name))}
    rest = row.revision - sum(-change if name == "deaths" else change for name, change in parts.items())
    least = _WORTH_NAMING * max(map(abs, [*parts.values(), rest]))
    named = {name: change for name, change in parts.items() if abs(change) >= least}
    found = []
    if "of_base" in named:
        found.append(
            f"The official estimate for {month(row.base_day)}, which it starts from, is {_higher(named.pop('of_base'))} "
            "than the last release's figure."
        )
    if flows := [
        f"{_FLOWS[name]} {_higher(named[name])}" for name in sorted(named, key=lambda name: -abs(named[name]))
    ]:
        found.append(f"Since {month(row.base_day)}, {listed(flows)}.")
    if abs(rest) >= least:
        found.append(f"{_rest(row)} {'add' if rest > 0 else 'take away'} about {roughly(abs(rest))}.")
    return " ".join(found)


def sentence(row: Any) -> str:
    figure = f"population of {place(row.area_name)} on {day(row.period)}"
    share = f" ({percent(row.revision / row.earlier_value)})" if row.earlier_value > 0 else ""
    way = "up" if row.revision > 0 else "down"
    # Both figures are rounded alike, but never so far that they look the same.
    step = min(forecast_step(row.value, row), step_within(row.revision / 10))
    if row.status in ("Forecast", "Projection"):
        was = "" if row.earlier_status == "forecast" else "an estimate of "
        return (
            f"The {row.status.lower()} of the {figure} is revised {way} by about {roughly(abs(row.revision))}{share}, from "
            f"{was}{to_step(row.earlier_value, step)} to {to_step(row.value, step)}. {_causes(row)}"
        )
    if row.earlier_status == "forecast":
        text = (
            f"The {row.status.lower()} estimate of the {figure}, {people(row.value)}, is about {roughly(abs(row.revision))}{share} "
            f"{'above' if row.revision > 0 else 'below'} the last release's forecast."
        )
        return text if row.status == "Official" else f"{text} {_causes(row)}"
    return (
        f"The {figure} is revised {way} by {people(abs(row.revision))}{share}, "
        f"from {people(row.earlier_value)} to {people(row.value)}. {_causes(row)}"
    )


def for_profiles(query: Query, only: str | None = None) -> list[tuple[str, str]]:
    """For each area, the revisions of its latest official figure, furthest forecast and projection, or else of its last."""
    rows = with_causes(query)
    rows = rows[rows["area_code"] == only] if only else rows
    is_recent = ~(rows["period"] < rows["latest_official"])
    rows = rows[is_recent | ~rows["area_code"].isin(rows.loc[is_recent, "area_code"])]
    rows = rows.assign(is_latest=rows["period"] == rows["latest_official"], is_end=rows["status"] == "Projection")
    chosen = rows.drop_duplicates(["area_code", "is_latest", "is_end"], keep="last")
    return [(row.area_code, sentence(row)) for row in chosen.itertuples()]
