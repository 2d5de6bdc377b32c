"""What the report's sections are made of."""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

Query = Callable[[str], pd.DataFrame]

LOOKS = {
    **dict.fromkeys(("Official", "Final", "Known", "Survey"), "official"),
    **dict.fromkeys(("Provisional", "Estimated"), "provisional"),
    **dict.fromkeys(("Forecast", "Modelled"), "forecast"),
}
"""Each status, and which of the three looks it has in text, charts and the map."""


@dataclass
class Figure:
    title: str
    caption: str
    spec: dict[str, Any] | None = None
    """What charts.js draws."""
    table: pd.DataFrame | None = None
    size: str = "half"
    """third, half or whole: its share of a wide page."""


@dataclass
class Point:
    """A plain sentence, and the status of its figures."""

    text: str
    status: str | None = None


@dataclass
class Section:
    title: str
    figures: list[Figure]
    areas: list[tuple[str, str]] = field(default_factory=list)
    """Unused. Profiles are drawn from areas.py."""
    points: list[Point] = field(default_factory=list)
    leads: list[Point] = field(default_factory=list)
    """What the main points start with, before any subject's."""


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


def table(title: str, caption: str, rows: pd.DataFrame, size: str = "whole") -> list[Figure]:
    return [Figure(title, caption, table=rows, size=size)] if len(rows) else []
