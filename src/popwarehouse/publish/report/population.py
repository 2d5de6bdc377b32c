from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import pandas as pd

from popwarehouse.inputs.faults import listed
from popwarehouse.publish.report.parts import Card, Point, Query, Section, Whose
from popwarehouse.publish.report.words import day, effects_of, interval, people, percent, place, roughly, to_step
from popwarehouse.publish.today import spans, step_of, total_in_words

_MOST_TOP_AREAS = 4
_TOPS = f"""(
    select area_code, area_name, max(population) as size from dim_area inner join report_quarters using (area_code)
    where area_code in (select area_code from report_leading) group by all order by size desc, area_code limit {_MOST_TOP_AREAS}
)"""
_NATIONS = {"E": "England", "W": "Wales", "S": "Scotland", "N": "Northern Ireland"}


def _whose(row: Any) -> Whose:
    return "own" if row.status != "Official" else "official with interval" if row.has_published_interval else "official"


def _quarters(query: Query) -> list[list[Any]]:
    """Each top area's figures from its latest official one on, with the largest area first."""
    rows = query(f"""
        with quarters as (from report_quarters inner join {_TOPS} using (area_code) where population is not null)
        select now.*, earlier.population as earlier,
            (now.area_code, now.period_end) in (select area_code, period_end from report_years where has_published_interval)
                as has_published_interval, (
            select max(series_break) from report_years as years
            where years.area_code = now.area_code and abs(date_diff('month', years.period_end, now.period_end)) < 12
        ) as series_break
        from quarters as now
        left join quarters as earlier
            on now.area_code = earlier.area_code and now.period_end = last_day(earlier.period_end + interval 1 year)
        qualify now.period_end >= max(if(now.status = 'Official', now.period_end, date '0001-01-01')) over (partition by now.area_code)
        order by now.size desc, now.area_code, now.period_end
    """)
    return [list(own.itertuples()) for _, own in rows.groupby("area_code", sort=False)]


def _totals(quarters: list[Any], word: str) -> list[Point]:
    return [
        Point(total_in_words(place(row.area_name), row, word), row.status, _whose(row), after, until)
        for row, _, after, until in spans(quarters, word)
    ]


def _last_with_data(quarters: list[Any], word: str) -> list[Point]:
    """Once today has moved on to a forecast, the last figure that rests on data is still worth knowing."""
    return [
        Point(total_in_words(place(row.area_name), row, word), row.status, after=f"{row.period_end:%Y-%m-%d}")
        for row in [row for row in quarters if row.status == "Provisional"][-1:]
        if row is not quarters[-1]
    ]


def card(title: str, row: Any) -> Card:
    step = step_of(row)
    notes = (day(row.period_end), interval(row, step).strip(" ()"))
    status = row.status.replace("Projected", "Projection")
    return Card(to_step(row.population, step), status, _whose(row), title=title, notes=notes)


def _top_year(query: Query, year: str) -> pd.DataFrame:
    return query(f"""
        from report_years inner join {_TOPS} using (area_code) where year = (select {year} from report_focus)
        order by size desc, area_code limit 1
    """)


def key_figures(query: Query) -> tuple[str, list[Card]]:
    """The largest top area's name, and the figures that follow its totals on the cards."""
    names = query(f"select area_name from {_TOPS} order by size desc, area_code")["area_name"]
    return next(iter(names), ""), [
        Card(f"{row.median_age:.1f}", row.age_status, title="Median age", notes=(day(row.period_end),))
        for row in _top_year(query, "age_year").dropna(subset="median_age").itertuples()
    ]


def own_places(query: Query) -> str:
    names = query("select area_name from dim_area semi join report_leading using (area_code) order by all")
    return listed(list(names["area_name"]), limit=3)


def _components(query: Query) -> Iterator[Point]:
    for row in _top_year(query, "growth_year").dropna(subset=["births", "deaths"]).itertuples():
        flows = {
            "net international migration": row.net_international_migration,
            "net internal migration": row.net_internal_migration,
            "other changes": row.other_change,
            "a later revision": row.revision,
        }
        verb, written = ("is forecast to have had about", roughly) if row.flow_status == "Forecast" else ("had", people)
        effects = effects_of(flows, written)
        text = f"In the year to June {row.year}, {place(row.area_name)} {verb} {written(row.births)} births and {written(row.deaths)} deaths"
        yield Point(f"{text}{', while ' if effects else ''}{listed(effects)}.", row.flow_status)


def _nations_left_out(codes: pd.Series) -> str:
    if not codes.str.fullmatch(r"[EWSN]\d{8}").all():
        return ""
    absent = [name for letter, name in _NATIONS.items() if letter not in set(codes.str[0])]
    return f" That count leaves out {listed(absent)}." if absent else ""


def _areas(query: Query) -> Iterator[Point]:
    rows = query("""
        select area_code, area_name, growth_rate, year, status, series_break from report_years inner join dim_area using (area_code)
        where is_lowest_area and growth_rate is not null and year = (select growth_year from report_focus)
        order by growth_rate desc, area_code
    """)
    if len(rows) < 2:
        return
    first, last = rows.iloc[0], rows.iloc[-1]
    status = next(each for each in ("Forecast", "Provisional", "Official") if each in set(rows["status"]))
    forecasts = (rows["status"] == "Forecast").sum()
    verb = "is forecast to have grown" if forecasts == len(rows) else "grew"
    text = f"The population {verb} in {(rows['growth_rate'] > 0).sum():,} of {len(rows):,} areas in the year to June {first['year']}."
    is_narrowed = len(query("from areas where not is_my_area limit 1"))
    left_out = " Only the areas in this report are counted." if is_narrowed else _nations_left_out(rows["area_code"])
    ends = [
        f"{verb} in {row['area_name']} ({percent(row['growth_rate'])})"
        for verb, row, applies in (
            ("grew fastest", first, first["growth_rate"] > 0),
            ("fell fastest", last, last["growth_rate"] < 0),
        )
        if applies
    ]
    breaks = rows["series_break"].notna().sum()
    caveat = f" In {breaks:,} of them, a new census or boundary is part of the change." if breaks else ""
    caveat += f" For {forecasts:,} of the areas, the change is a forecast." if 0 < forecasts < len(rows) else ""
    yield Point(f"{text}{f' It {listed(ends)}.' if ends else ''}{left_out}{caveat}", status)


def _ages(query: Query) -> Iterator[Point]:
    for row in _top_year(query, "age_year").dropna(subset=["median_age", "dependency_ratio"]).itertuples():
        older = percent(row.old_age_dependency_ratio / (1 + row.dependency_ratio))
        verb = "is forecast at" if row.age_status == "Forecast" else "was"
        text = f"The median age in {place(row.area_name)} {verb} {row.median_age:.1f} in June {row.year}, with {older} of people 65 or over."
        yield Point(text, row.age_status)


def section(query: Query, word: str = "official") -> Section:
    """`word` is what the published estimates are called."""
    first, *others = _quarters(query) or [[]]
    totals = [point for quarters in others for point in _totals(quarters, word)]
    totals += [point for quarters in (first, *others) for point in _last_with_data(quarters, word)]
    return Section(
        "Population",
        [],
        points=[*totals, *_components(query), *_areas(query), *_ages(query)],
        leads=_totals(first, word),
        cards=[replace(card(title, row), after=after, until=until) for row, title, after, until in spans(first, word)],
    )
