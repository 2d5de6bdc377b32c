"""Version 0.1.0's helpers for Altair charts. The report draws its own now, and calls none of them."""

import json
from collections.abc import Callable
from typing import Any

import altair as alt
import pandas as pd

from popwarehouse.publish.report.parts import Figure

COLOURS = ["#12436D", "#28A197", "#801650", "#F46A25", "#3D3D3D", "#A285D1"]
WIDE, NARROW, HEIGHT = 430, 270, 230


def chart(title: str, caption: str, rows: pd.DataFrame, draw: Callable[[alt.Chart], Any]) -> list[Figure]:
    """A figure, or none if there is nothing to draw. The rows are added last, so Altair neither limits nor checks them."""
    if rows.empty:
        return []
    drawn = draw(alt.Chart(alt.NamedData("rows"))).configure_range(category=COLOURS).configure_view(stroke=None)
    spec = drawn.configure_axis(gridColor="#e8e8e8").configure_legend(orient="top", title=None).to_dict()
    dates = {name: rows[name].dt.strftime("%Y-%m-%d") for name in rows.select_dtypes("datetime")}
    spec["datasets"] = {"rows": json.loads(rows.assign(**dates).to_json(orient="records", double_precision=4))}
    return [Figure(title, caption, spec)]


def dates(name: str) -> alt.X:
    return alt.X(f"{name}:T", title=None, scale=alt.Scale(type="utc"), axis=alt.Axis(format="%b %Y", tickCount=5))


def with_band(base: alt.Chart, x: alt.X, value: str, title: str, from_zero: bool = False) -> alt.LayerChart:
    """A line inside its 95% interval."""
    scale = alt.Scale(zero=from_zero)
    band = base.mark_area(opacity=0.2, color=COLOURS[0]).encode(
        x, alt.Y("lower_95:Q", title=title, scale=scale), y2="upper_95:Q"
    )
    return band + base.mark_line(color=COLOURS[0]).encode(x, alt.Y(f"{value}:Q", title=title, scale=scale))
