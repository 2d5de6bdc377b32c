"""How many people there are today. A release holds every quarter's sentence, and whoever reads it picks one by the day."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

import pandas as pd

from popwarehouse.publish.labels import label
from popwarehouse.publish.report.parts import Point
from popwarehouse.publish.report.words import day, forecast_step, interval, on_the_year, share_on, to_step

_SENTENCES = {
    "Official": "The latest {word} estimate for {area} is {figure} people on {day}",
    "Summed": "The latest {word} estimates for the parts of {area} add up to {figure} people on {day}",
    "Provisional": "The population of {area} is provisionally estimated at {figure} on {day}",
    "Forecast": "The population of {area} is forecast at about {figure} on {day}",
    "Projected": "The population of {area} is projected at about {figure} on {day}",
}


def today(settings: Mapping[str, Any]) -> str:
    return str(settings.get("as_at") or date.today().isoformat())


def holds_on(when: str, after: str | None, until: str | None) -> bool:
    return (after or "") < when <= (until or when)


def spans(quarters: list[Any], word: str) -> Iterator[tuple[Any, str, str | None, str | None]]:
    """Of an area's figures from its latest official one on, each that may lead, with its title and the days between which it does."""
    ends = [f"{row.period_end:%Y-%m-%d}" for row in quarters]
    for row, after, until in zip(quarters, [None, *ends], ends, strict=False):
        if row.status == "Official":
            yield row, f"Latest {word} estimate", None, None
        else:
            yield row, "This quarter", after, until
    if quarters and quarters[-1].status != "Official":
        yield quarters[-1], "Last quarter estimated", ends[-1], None


def for_manifest(points: list[Point]) -> dict[str, list[Any]]:
    """A point that holds only for a time is kept apart, with the number of lasting points that come before it."""
    lasting: list[str] = []
    dated = []
    for point in points:
        if point.after or point.until:
            dated.append({"text": point.text, "after": point.after, "until": point.until, "position": len(lasting)})
        else:
            lasting.append(point.text)
    return {"main_points": lasting, "dated_points": dated}


def main_points_today(manifest: Mapping[str, Any]) -> list[str]:
    """The manifest's main points, with those that hold only for a time put back in their places."""
    points, when = list(manifest.get("main_points", [])), today(manifest["settings"])
    for dated in reversed(manifest.get("dated_points", [])):
        if holds_on(when, dated["after"], dated["until"]):
            points.insert(dated["position"], dated["text"])
    return points


def step_of(row: Any) -> int:
    return forecast_step(row.population, row) if row.status in ("Forecast", "Projected") else 1


def total_in_words(area: str, row: Any, word: str, is_summed: bool = False) -> str:
    """The row has a period_end, status, population and bounds, the figure a year `earlier`, and any series_break since."""
    step = step_of(row)
    text = _SENTENCES["Summed" if is_summed and row.status == "Official" else row.status].format(
        word=word, area=area, figure=to_step(row.population, step), day=day(row.period_end)
    )
    is_counted = row.status in ("Official", "Provisional")
    change = (
        on_the_year(row.population, row.earlier)
        if is_counted
        else share_on(row.population, row.earlier, "a year earlier")
    )
    text += f"{interval(row, step)}{change}."
    if change and pd.notna(row.series_break):
        text += f" The series moved to {label(row.series_break)}, so not all of that change is real."
    return text
