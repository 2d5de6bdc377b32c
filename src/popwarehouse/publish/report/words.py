"""Figures as they are written in a sentence."""

from typing import Any

import pandas as pd


def people(count: float) -> str:
    return f"{round(count):,}".replace("-", "\N{MINUS SIGN}")


def percent(fraction: float) -> str:
    return "less than 0.1%" if 0 < abs(fraction) < 0.0005 else f"{abs(fraction):.1%}"


def day(date: pd.Timestamp) -> str:
    return f"{date.day} {month(date)}"


def month(date: pd.Timestamp) -> str:
    return f"{date.month_name()} {date.year}"


def place(name: str) -> str:
    return f"the {name}" if name == "United Kingdom" else name


def interval(row: Any) -> str:
    if pd.isna(row.lower_95) or pd.isna(row.upper_95) or row.lower_95 == row.upper_95:
        return ""
    return f" (95% interval {people(row.lower_95)} to {people(row.upper_95)})"


def effects_of(flows: dict[str, float]) -> list[str]:
    """What each flow added or took away, leaving out those that are unknown or round to nobody."""
    return [
        f"{name} {'added' if count > 0 else 'took away'} {people(abs(count))}"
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
