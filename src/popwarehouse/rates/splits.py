"""The columns that --by names. Most split only the events, but a month splits the year, and a quintile the people."""

import calendar
import re
from contextlib import suppress
from dataclasses import dataclass
from itertools import product

import pandas as pd

from popwarehouse.inputs.faults import listed, refuse
from popwarehouse.inputs.values import cells, names
from popwarehouse.rates import Request
from popwarehouse.rates.counts import Counts, is_total
from popwarehouse.rates.places import Places

_MONTHS_IN = {"month": 1, "quarter": 3}
_GROUPS_IN = {"quintile": 5, "decile": 10}
_OF_DEPRIVATION = re.compile(
    r"(local|national|index|of|multiple|deprivation|(w|s)?imd\d*|iod\d*|\d{4}|quintile|decile|_)+"
)
# With this many events expected, none at all would be a chance of 1 in 20,000.
_TOO_MANY_TO_MISS = 10


@dataclass
class Splits:
    independent: list[str]
    """The columns whose values are each worked out as if alone."""
    months: pd.DataFrame | None = None
    """Each year and value of a column of months or quarters, with its `part` of the year."""
    deprivation: tuple[str, dict[str, str]] | None = None
    """A column of quintiles or deciles, and its value for each group that it names."""


def join_spellings(counts: Counts) -> None:
    """Case and punctuation do not tell two values apart. Each takes its commonest spelling."""
    for name in counts.by:
        uses = counts.rows[name].value_counts()
        usual: dict[str, str] = {}
        ordered = sorted(uses.index, key=lambda text: (-uses[text], text))
        spelt = {text: usual.setdefault(names.identity(text), text) for text in ordered}
        if others := [f'"{text}" as "{first}"' for text, first in spelt.items() if text != first]:
            counts.warnings.append(
                f"{counts.file}: some values are spelt in two ways, so this reads {listed(others, 4)}."
            )
        counts.rows[name] = counts.rows[name].map(spelt).astype("str")


def settle_splits(counts: Counts, request: Request, places: Places, supplied: list[str]) -> Splits:
    """`supplied` has the columns for which the user gives populations."""
    splits, whole = Splits(list(counts.by)), []
    for name, heading in zip(counts.by, request.by, strict=True):
        words = cells.slug(heading).split("_")
        unit = next((word for word in (*_MONTHS_IN, *_GROUPS_IN) if word in words), "")
        # The month of someone's birth says who they are, and not when the event was.
        if unit in _MONTHS_IN and (request.are_births or "birth" not in words) and splits.months is None:
            splits.months = _months(counts, request, name, heading, unit)
            splits.independent.remove(name)
        elif name in supplied:
            continue
        elif unit in _GROUPS_IN and _OF_DEPRIVATION.fullmatch("_".join(words)) and not splits.deprivation:
            splits.deprivation = name, _deprivation(counts, places, name, heading, unit)
        else:
            whole.append(heading)
    if whole:
        counts.warnings.append(
            f"Every value of {listed(whole)} is set over the whole population and the whole period. That suits a cause. "
            "If it divides the people, as ethnic group does, give each value's own with --population."
        )
    if splits.months is None and "month" in counts.rows:
        _note_short_years(counts)
    return splits


def _refuse(counts: Counts, name: str, heading: str, where: pd.Series, problem: str) -> None:
    counts.rows[f"typed_{heading}"] = counts.rows[name]
    refuse(counts.faults(where & ~counts.rows.duplicated(["area_code", name]), heading, problem))


def _number(text: str, unit: str) -> int | None:
    """A month, quarter, quintile or decile."""
    plain = cells.folded(text)
    with suppress(ValueError):
        if unit in _MONTHS_IN:
            return (
                cells.MONTHS.get(plain)
                or (cells.month if unit == "month" else cells.quarter)(text).month // _MONTHS_IN[unit]
            )
    found = re.fullmatch(
        rf"(?:{unit}|{unit[0]})? ?(\d\d?)(?:\.0)?(?:st|nd|rd|th)?(?:[ (:-]+(?:most|least) deprived\)?)?", plain
    )
    return int(found[1]) if found and 1 <= int(found[1]) <= (_GROUPS_IN.get(unit) or 12 // _MONTHS_IN[unit]) else None


def _months(counts: Counts, request: Request, name: str, heading: str, unit: str) -> pd.DataFrame:
    rows, length = counts.rows, _MONTHS_IN[unit]
    numbers = {text: _number(text, unit) for text in rows[name].unique()}
    problem = f"expected a {unit}, such as {'3, March or 2024-03' if unit == 'month' else '1, Q1 or 2024-Q1'}"
    _refuse(counts, name, heading, rows[name].map(numbers).isna() & ~is_total(rows[name]), problem)
    rows[name] = rows[name].map({text: str(number or "all") for text, number in numbers.items()})
    is_financial = counts.has_financial_years or request.period_type == "financial_year"

    def part(year: int, value: str) -> float:
        # A financial year's February falls in the year in which it ends. Its quarters are taken to be equal.
        year += is_financial and request.period_type == "mid_year"
        if value == "all" or (is_financial and unit == "quarter"):
            return 1 if value == "all" else 0.25
        months = range((int(value) - 1) * length + 1, int(value) * length + 1)
        return sum(calendar.monthrange(year, month)[1] for month in months) / (365 + calendar.isleap(year))

    given = set(zip(rows["year"], rows[name], strict=True))
    pairs = list(product(sorted(set(rows["year"])), sorted(set(rows[name]), key=lambda text: text.zfill(2))))
    if absent := [f"{value} of {year}" for year, value in pairs if (year, value) not in given]:
        counts.warnings.append(f"No row is for {unit} {listed(absent, 6)}, so those rates are blank.")
    return pd.DataFrame(
        [(*pair, part(*pair), pair in given) for pair in pairs], columns=["year", name, "part", "is_given"]
    )


def _note_short_years(counts: Counts) -> None:
    numbers = {text: _number(text, "month") for text in counts.rows["month"].dropna().unique()}
    months = counts.rows["month"].map(numbers).groupby(counts.rows["year"]).nunique()
    if short := [f"{year} has {given}" for year, given in months.items() if 0 < given < 12]:
        counts.warnings.append(
            f"Of its 12 months, {listed(short, 4)}, but it is set over a whole year's people. --by month allows for that."
        )


def _deprivation(counts: Counts, places: Places, name: str, heading: str, unit: str) -> dict[str, str]:
    """Moves each row to the group that it is about. A small area's row only says which group the area is in."""
    rows, words = counts.rows, cells.slug(heading).split("_")
    pairs = rows[["area_code", name]].drop_duplicates()
    is_unread = ~rows[name].isin([text for text in pairs[name] if _number(text, unit)]) & ~is_total(rows[name])
    problem = f"expected a {unit} from 1 to {_GROUPS_IN[unit]}; leave out the rows for which it is not known"
    _refuse(counts, name, heading, is_unread & ~rows["area_code"].isin(places.ranked), problem)
    scope = "IMD" if "national" in words else "LOCAL"
    found = {}
    for area, text in pairs.itertuples(index=False):
        group = f"{unit[0].upper()}{_number(text, unit)}"
        if is_total(pd.Series([text]))[0] or area in places.ranked:
            found[area, text] = area
        else:
            found[area, text] = f"IMD-{group}" if area == places.ranked_nation else f"{area}-{scope}-{group}"
    codes = pd.Series([found[pair] for pair in zip(rows["area_code"], rows[name], strict=True)], rows.index)
    problem = (
        f"but the build has no such {unit} of this area. They need small-area estimates and an index of deprivation among "
        "its inputs, or else give their people with --population"
    )
    _refuse(counts, name, heading, ~codes.isin(places.names), problem)
    if "local" not in words and any("-LOCAL-" in code for code in found.values()):
        counts.warnings.append(
            f"{heading} is taken to be each authority's own {unit}s, of which 1 is the most deprived. If they are the "
            f"nation's, head the column national_{unit}. Head it local_{unit} to confirm that they are not."
        )
    counts.rows = rows.assign(area_code=codes, **{name: ""})
    return {code: text for (_, text), code in sorted(found.items())}


def with_gaps(rows: pd.DataFrame, others: pd.DataFrame, by: list[str], splits: Splits) -> pd.DataFrame:
    """With a blank count wherever a value's lack of rows cannot mean that it had no events. `others` has every value's."""
    values, gaps = ["value", *splits.independent], []
    everything = others[others["is_counted"]]
    for name in ("year", "area_code"):
        sizes = everything.groupby(name)["events"].sum().rename("size").reset_index()
        own = rows[rows["is_counted"]].groupby([*values, name], as_index=False)["events"].sum().merge(sizes)
        usual = own.groupby(values, as_index=False).agg(mean=("events", "mean"), mean_size=("size", "mean"))
        absent = (
            usual.merge(sizes, "cross")
            .merge(own[["value", name]], "left", indicator=True)
            .query("_merge == 'left_only'")
        )
        expected = absent["mean"] * (absent["size"] / absent["mean_size"]).clip(upper=1)
        gaps.append(absent.loc[expected >= _TOO_MANY_TO_MISS, ["value", name]])
    if splits.months is not None:
        gaps.append(splits.months.query("not is_given").drop(columns=["part", "is_given"]))
    if not any(map(len, gaps)):
        return rows
    kinds = rows.drop_duplicates(["value", *by, "sex"])[["value", *by, "sex"]]
    grid = others[["year", "area_code"]].drop_duplicates()
    blanks = pd.concat([gap.merge(kinds).merge(grid) for gap in gaps if len(gap)])
    return pd.concat([rows, blanks.assign(is_counted=True, is_ageless=False, is_gap=True)], ignore_index=True)
