"""An area's figures in sentences, for a reader who will open no other sheet."""

from collections.abc import Iterator
from typing import Any

import pandas as pd
from duckdb import DuckDBPyConnection

from popwarehouse.inputs.faults import listed
from popwarehouse.publish.labels import label
from popwarehouse.publish.report.words import effects_of, interval, on_the_year, people, percent, place
from popwarehouse.publish.sql import render

Point = tuple[str, str]
"""A topic and a sentence."""
_TOTALS = {
    "Official": "The latest official estimate for {area} is {figure} people on 30 June {year}",
    "Provisional": "The population is provisionally estimated at {figure} on 30 June {year}",
    "Forecast": "The population is forecast at {figure} on 30 June {year}",
    "Projected": "The population is projected at {figure} on 30 June {year}",
}
_OF_A_GROUP = "The latest official estimates for the parts of {area} add up to {figure} people on 30 June {year}"
_BANDS = {(0, 15): "aged 0 to 15", (16, 64): "aged 16 to 64", (65, None): "aged 65 and over"}


def main_points(connection: DuckDBPyConnection, focus: Any) -> pd.DataFrame:
    """A point whose figure the release hides, or lacks, is left out."""
    writers = (_totals, _trend, _components, _ages, _projection, _small_areas, _similar)
    return pd.DataFrame([point for write in writers for point in write(connection, focus)], columns=["topic", "point"])


def _rows(connection: DuckDBPyConnection, query: str) -> list[Any]:
    return list(connection.sql(query).df().itertuples())


def _years(connection: DuckDBPyConnection, which: str = "area_code") -> dict[int, Any]:
    query = (
        f"from mid_years where area_code = (select {which} from focus) and population is not null order by period_end"
    )
    return {row.period_end.year: row for row in _rows(connection, query)}


def _totals(connection: DuckDBPyConnection, focus: Any) -> Iterator[Point]:
    years = {year: row for year, row in _years(connection).items() if row.period_end <= focus.latest_day}
    official = max((year for year, row in years.items() if row.status == "Official"), default=0)
    for year in sorted({official, focus.latest_day.year} & years.keys()):
        row = years[year]
        words = _OF_A_GROUP if focus.is_group and row.status == "Official" else _TOTALS[row.status]
        text = words.format(area=place(focus.area_name), figure=people(row.population), year=year)
        change = on_the_year(row.population, row.population - row.change)
        is_break = change and pd.notna(row.series_break)
        caveat = (
            f" The series moved to {label(row.series_break)}, so not all of that change is real." if is_break else ""
        )
        yield "Population", f"{text}{interval(row)}{change}.{caveat}"


def _moved(now: float, then: float) -> str:
    return "did not change" if now == then else f"{'grew' if now > then else 'shrank'} by {percent(now / then - 1)}"


def _trend(connection: DuckDBPyConnection, focus: Any) -> Iterator[Point]:
    own, wider, last = _years(connection), _years(connection, "comparison_code"), focus.age_day.year
    first = min((year for year, row in own.items() if 1 < last - year <= 10 and row.population > 0), default=None)
    if first is None or last not in own:
        return
    text = f"From {first} to {last} the population {_moved(own[last].population, own[first].population)}"
    if {first, last} <= wider.keys() and wider[first].population > 0:
        text += (
            f", while that of {place(focus.comparison_name)} {_moved(wider[last].population, wider[first].population)}"
        )
    has_break = any(pd.notna(row.series_break) for year, row in own.items() if first < year <= last)
    yield "Trend", f"{text}.{' A new census or boundary is part of that change.' if has_break else ''}"


def _components(connection: DuckDBPyConnection, focus: Any) -> Iterator[Point]:
    years = f"from ({render('extract/sheets/components.sql')}) where births is not null and deaths is not null"
    latest = "order by status = 'Forecast', if(status = 'Forecast', 1, -1) * year_to_june limit 1"
    for row in _rows(
        connection, f"{years} and year_to_june between {focus.age_day.year} and {focus.latest_day.year} {latest}"
    ):
        flows = {
            "net internal migration": row.net_internal_migration,
            "net international migration": row.net_international_migration,
            "other changes": row.other_change,
            "a later revision": row.later_revision,
        }
        effects = effects_of(flows)
        verb = {"Official": "were", "Provisional": "were provisionally", "Forecast": "are forecast to be"}[row.status]
        text = f"In the year to June {row.year_to_june} there {verb} {people(row.births)} births and {people(row.deaths)} deaths"
        yield "Components of change", f"{text}{', while ' if effects else ''}{listed(effects)}."


def _ages(connection: DuckDBPyConnection, focus: Any) -> Iterator[Point]:
    year = focus.age_day.year
    own, wider = _years(connection).get(year), _years(connection, "comparison_code").get(year)
    if own is None or not own.population:
        return
    if pd.notna(own.median_age):
        has_wider = wider and pd.notna(wider.median_age)
        against = f", against {wider.median_age:.1f} in {place(focus.comparison_name)}" if wider and has_wider else ""
        yield "Ages", f"The median age in {year} was {own.median_age:.1f}{against}."
    rows = connection.sql("""
        select figures.area_code, age_from, age_to, population
        from sheet_denominators as figures inner join focus on figures.area_code in (focus.area_code, comparison_code)
        where period_type = 'mid_year' and sex = 'persons' and period_end = age_day and population is not null
    """).fetchall()
    bands = {(code, (youngest, oldest)): count for code, youngest, oldest, count in rows}
    for ages, words in _BANDS.items():
        if (count := bands.get((focus.area_code, ages))) is not None:
            text = f"In {year}, {people(count)} people were {words}, which is {percent(count / own.population)} of everyone"
            if wider and wider.population and (others := bands.get((focus.comparison_code, ages))) is not None:
                text += f", against {percent(others / wider.population)} in {place(focus.comparison_name)}"
            yield "Ages", f"{text}."


def _projection(connection: DuckDBPyConnection, focus: Any) -> Iterator[Point]:
    """A small area's projection is the later part of its own series."""
    rows = _rows(connection, render("extract/sheets/projections.sql", by_age=False))
    years = {row.mid_year: row for row in rows if row.scenario == "principal" and pd.notna(row.population)}
    if not rows and any(row.status == "Projected" for row in _years(connection).values()):
        years = {year: row for year, row in _years(connection).items() if year >= focus.age_day.year}
    if len(years) < 2:
        return
    base, last = years[min(years)], years[max(years)]
    text = f"If recent trends settle at their long-run levels, there will be {people(last.population)} people in {max(years)}"
    text += interval(last)
    if base.population > 0:
        way = "more" if last.population >= base.population else "fewer"
        text += f", {percent(last.population / base.population - 1)} {way} than in {min(years)}"
    yield "Projection", f"{text}. This is a projection, and does not foresee policy."


def _small_areas(connection: DuckDBPyConnection, _: Any) -> Iterator[Point]:
    kinds = _rows(
        connection,
        f"""
        select area_type, mid_year, count(*) as areas, min(population) as fewest, max(population) as most
        from ({render("extract/sheets/small_areas.sql", by_age=False)})
        where area_type = 'Ward' or area_code in (select area_code from small_areas)
        group by area_type, mid_year having count(*) > 1 and count(population) = count(*)
        qualify mid_year = min(mid_year) over (partition by area_type) order by areas, area_type
        """,
    )
    for row in kinds:
        kind = row.area_type if row.area_type.isupper() else row.area_type.lower()
        sizes = f"In {row.mid_year} they had from {people(row.fewest)} to {people(row.most)} people each."
        yield "Small areas", f"This release has figures for {row.areas:,} {kind}s within it. {sizes}"


def _similar(connection: DuckDBPyConnection, _: Any) -> Iterator[Point]:
    if names := [row.area for row in _rows(connection, "from similar_areas where rank between 1 and 3 order by rank")]:
        # Many authorities' names have commas and "and" in them.
        yield "Similar areas", f"The most like it in ages, size and growth: {'; '.join(names)}."
