"""Figures as they are written in a sentence."""

from collections.abc import Callable
from math import floor, log10
from typing import Any

import pandas as pd


def people(count: float) -> str:
    return f"{round(count):,}".replace("-", "\N{MINUS SIGN}")


def to_step(count: float, step: float) -> str:
    """Halves go away from zero, as they do in the page's scripts."""
    return people((-1 if count < 0 else 1) * floor(abs(count) / step + 0.5) * step)


def step_within(size: float) -> int:
    """The largest power of ten, from 1 up, that is no more than this."""
    return int(10 ** floor(log10(max(abs(size), 1))))


def roughly(count: float) -> str:
    """A forecast flow or change, which has no interval, to two figures."""
    return to_step(count, step_within(count / 10))


def forecast_step(figure: float, row: Any) -> int:
    """The interval reaches 10 to 100 of these steps each way. With no interval, a forecast keeps three figures."""
    reach = (row.upper_95 - row.lower_95) / 2 if interval(row) else figure / 10
    return step_within(min(reach, abs(figure)) / 10)


def percent(fraction: float) -> str:
    return "less than 0.1%" if 0 < abs(fraction) < 0.0005 else f"{abs(fraction):.1%}"


def day(date: pd.Timestamp) -> str:
    return f"{date.day} {month(date)}"


def month(date: pd.Timestamp) -> str:
    return f"{date.month_name()} {date.year}"


def place(name: str) -> str:
    return f"the {name}" if name == "United Kingdom" else name


def interval(row: Any, step: int = 1) -> str:
    if pd.isna(row.lower_95) or pd.isna(row.upper_95) or row.lower_95 == row.upper_95:
        return ""
    return f" (95% interval {to_step(row.lower_95, step)} to {to_step(row.upper_95, step)})"


def effects_of(flows: dict[str, float], written: Callable[[float], str] = people) -> list[str]:
    """What each flow added or took away, leaving out those that are unknown or round to nobody."""
    return [
        f"{name} {'added' if count > 0 else 'took away'} {written(abs(count))}"
        for name, count in flows.items()
        if pd.notna(count) and round(count)
    ]


def on_the_year(now: float, then: float, with_share: bool = True) -> str:
    if pd.isna(then):
        return ""
    if round(now - then) == 0:
        return ", the same as a year earlier"
    share = f" ({percent(now / then - 1)})" if with_share and then > 0 else ""
    return f", {'up' if now > then else 'down'} {people(abs(now - then))}{share} on a year earlier"


def share_on(now: float, then: float, when: str) -> str:
    """A forecast's change. In people it would be finer than the rounded figure beside it."""
    if not then > 0:
        return ""
    change = now / then - 1
    return (
        f", about the same as {when}"
        if abs(change) < 0.0005
        else f", {'up' if change > 0 else 'down'} {percent(change)} on {when}"
    )
