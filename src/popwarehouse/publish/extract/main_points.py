"""An area's figures in sentences, for a reader who will open no other sheet."""

from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd
from duckdb import DuckDBPyConnection

from popwarehouse.inputs.faults import listed
from popwarehouse.publish.formats.pages import official_word
from popwarehouse.publish.report.words import (
    effects_of,
    forecast_step,
    interval,
    people,
    percent,
    place,
    roughly,
    to_step,
)
from popwarehouse.publish.sql import render
from popwarehouse.publish.today import holds_on, spans, today, total_in_words

Point = tuple[str, str]
"""A topic and a sentence."""
_TOTALS = """
    with totals as (
        select distinct on (period_end) period_end, status_in_words(status, basis, true) as status, population, lower_95, upper_95
        from sheet_denominators
        where area_code = getvariable('area') and period_type in ('quarter', 'mid_year') and sex = 'persons' and is_total
    )
    select totals.*, earlier.population as earlier, (
        select max(series_break) from mid_years
        where area_code = getvariable('area') and abs(date_diff('month', mid_years.period_end, totals.period_end)) < 12
    ) as series_break
    from totals left join totals as earlier on totals.period_end = last_day(earlier.period_end + interval 1 year)
    where totals.population is not null order by totals.period_end
"""
_BEST_FIT = "Those parts are the small areas that fit it best, so ONS's own estimate for the ward will differ."
_BANDS = {(0, 15): "aged 0 to 15", (16, 64): "aged 16 to 64", (65, None): "aged 65 and over"}


def main_points(connection: DuckDBPyConnection, focus: Any, facts: Mapping[str, Any]) -> pd.DataFrame:
    """A point whose figure the release hides, or lacks, is left out."""
    writers = (_projection, _trend, _components, _ages, _small_areas, _similar)
    points = [*_totals(connection, focus, facts), *(point for write in writers for point in write(connection, focus))]
    return pd.DataFrame(points, columns=["topic", "point"])


def _rows(connection: DuckDBPyConnection, query: str) -> list[Any]:
    return list(connection.sql(query).df().itertuples())


def _years(connection: DuckDBPyConnection, which: str = "area_code") -> dict[int, Any]:
    query = (
        f"from mid_years where area_code = (select {which} from focus) and population is not null order by period_end"
    )
    return {row.period_end.year: row for row in _rows(connection, query)}


def _totals(connection: DuckDBPyConnection, focus: Any, facts: Mapping[str, Any]) -> Iterator[Point]:
    """The latest official figure, and then this quarter's. A small area has only mid-years, so it gets the nearest."""
    rows = _rows(connection, _TOTALS)
    base = max((at for at, row in enumerate(rows) if row.status == "Official"), default=0)
    is_yearly, word = all(row.period_end.month == 6 for row in rows), official_word(facts)
    when = f"{pd.Timestamp(today(facts['settings'])) - pd.DateOffset(days=182 * is_yearly):%Y-%m-%d}"
    for row in (row for row, _, after, until in spans(rows[base:], word) if holds_on(when, after, until)):
        text = total_in_words(place(focus.area_name), row, word, focus.is_group)
        is_best_fit = row.status == "Official" and focus.is_group and focus.is_small and focus.level == "Ward"
        yield "Population", f"{text} {_BEST_FIT}" if is_best_fit else text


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
        written = roughly if row.status == "Forecast" else people
        effects = effects_of(flows, written)
        verb = {"Official": "were", "Provisional": "were provisionally", "Forecast": "are forecast to be about"}[
            row.status
        ]
        text = f"In the year to June {row.year_to_june} there {verb} {written(row.births)} births and {written(row.deaths)} deaths"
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
    step = forecast_step(last.population, last)
    text = (
        f"If recent trends settle at their long-run levels, there will be about {to_step(last.population, step)} people"
    )
    text += f" in {max(years)}{interval(last, step)}"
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
