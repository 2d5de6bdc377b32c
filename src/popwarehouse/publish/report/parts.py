"""What the report's sections are made of."""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal

import pandas as pd

from popwarehouse.publish.labels import label

Query = Callable[[str], pd.DataFrame]

STATUSES = {
    "Official": ("official", "A published estimate, or a figure that follows from published estimates alone."),
    "Final": ("official", "The records for the period are all in."),
    "Known": ("official", "Taken from a census or a published estimate."),
    "Survey": ("official", "From a sample of people, so it has sampling error."),
    "Provisional": ("provisional", "Rests on data for the period, but may be revised."),
    "Estimated": ("provisional", "Inferred from other sources, because nothing counts it directly."),
    "Model fit": ("provisional", "A model's figure for a month that was surveyed."),
    "Modelled": ("modelled", "A model's figure for a time that its usual source does not cover."),
    "Forecast": ("forecast", "Rests at least partly on a model, because the data are not all in."),
    "Projection": ("projection", "What would follow if stated assumptions held."),
}
"""Each status, its look in text, charts and the map, and what the key says of it."""
LOOKS = {status: look for status, (look, _) in STATUSES.items()}

Whose = Literal["own", "official", "official with interval", "ons", "supplied"]
"""Who worked a figure out: this project, the publisher of the population estimates, ONS, or the maker of an input."""


@dataclass
class Figure:
    title: str
    caption: str
    spec: dict[str, Any] | None = None
    """What charts.js draws."""
    table: pd.DataFrame | None = None
    size: str = "half"
    """third, half or whole: its share of a wide page."""
    remark: str = ""
    """What a reader of this chart would otherwise be puzzled by."""


@dataclass
class Point:
    """A plain sentence, and the status of its figures."""

    text: str
    status: str | None = None
    whose: Whose = "own"
    after: str | None = None
    until: str | None = None
    """With either, it is shown only when today is after the one day and no later than the other."""


@dataclass
class Card(Point):
    """A headline figure. Its text is the figure itself."""

    title: str = ""
    notes: tuple[str, ...] = ()


@dataclass
class Section:
    title: str
    figures: list[Figure]
    areas: list[tuple[str, str]] = field(default_factory=list)
    """Unused. Profiles are drawn from areas.py."""
    points: list[Point] = field(default_factory=list)
    leads: list[Point] = field(default_factory=list)
    """What the main points start with, before any subject's."""
    cards: list[Card] = field(default_factory=list)
    about: str = ""
    """What the section shows."""
    caveats: list[str] = field(default_factory=list)
    quoted: list[str] = field(default_factory=list)
    """A publisher's notes behind the caveats, word for word."""

    def statuses(self) -> set[str | None]:
        rows = [row for figure in self.figures if figure.spec for row in figure.spec["rows"]]
        return {row.get("status") for row in rows} | {point.status for point in (*self.points, *self.leads)}


def plot(kind: str, title: str, caption: str, rows: pd.DataFrame, size: str = "half", **options: Any) -> list[Figure]:
    """A figure, or none if there is nothing to draw.

    Rows have y, and may have lower, upper and status. For `lines` they have x, and may have series and dot. For `bars` they
    have label, and may have start.
    """
    if rows["y"].isna().all():
        return []
    days = {name: rows[name].dt.strftime("%Y-%m-%d") for name in rows.select_dtypes("datetime")}
    records = json.loads(rows.assign(**days).to_json(orient="records", double_precision=4))
    return [Figure(title, caption, {"kind": kind, "rows": records, **options}, size=size)]


def readable(rows: pd.DataFrame, *codes: str) -> pd.DataFrame:
    """With words for the codes in these columns."""
    return rows.assign(**{name: rows[name].map(label) for name in codes})


def table(title: str, caption: str, rows: pd.DataFrame, size: str = "whole") -> list[Figure]:
    return [Figure(title, caption, table=rows, size=size)] if len(rows) else []
