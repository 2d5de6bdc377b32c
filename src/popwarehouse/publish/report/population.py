from collections.abc import Iterator
from typing import Any

import pandas as pd

from popwarehouse.inputs.faults import listed
from popwarehouse.publish.labels import label
from popwarehouse.publish.report.parts import Point, Query, Section, Whose, table
from popwarehouse.publish.report.words import day, effects_of, interval, month, on_the_year, people, percent, place

_MOST_TOP_AREAS = 4
_TOPS = f"""(
    select area_code, area_name, max(population) as size from dim_area inner join report_quarters using (area_code)
    where area_code in (select area_code from report_leading) group by all order by size desc, area_code limit {_MOST_TOP_AREAS}
)"""
_SENTENCES = {
    "Official": "The latest official estimate for {area} is {figure} people on {day}",
    "Provisional": "The population of {area} is provisionally estimated at {figure} on {day}",
    "Forecast": "The population of {area} is forecast at {figure} on {day}",
}
_NATIONS = {"E": "England", "W": "Wales", "S": "Scotland", "N": "Northern Ireland"}


def _whose(status: str) -> Whose:
    return "official" if status == "Official" else "own"


def _latest(query: Query) -> pd.DataFrame:
    """Each top area's latest figure of each status, newest first, and none from before its latest official one."""
    return query(f"""
        with quarters as (from report_quarters inner join {_TOPS} using (area_code)
            where population is not null and period_end <= coalesce((from report_reach), period_end))
        select now.*, earlier.population as earlier, (
            select max(series_break) from report_years as years
            where years.area_code = now.area_code and abs(date_diff('month', years.period_end, now.period_end)) < 12
        ) as series_break
        from quarters as now
        left join quarters as earlier
            on now.area_code = earlier.area_code and now.period_end = last_day(earlier.period_end + interval 1 year)
        qualify now.period_end = max(now.period_end) over (partition by now.area_code, now.status)
            and now.period_end >= max(if(now.status = 'Official', now.period_end, date '0001-01-01')) over (partition by now.area_code)
        order by now.size desc, now.area_code, now.period_end desc
    """)


def _caveat(series_break: Any) -> str:
    return (
        ""
        if pd.isna(series_break)
        else f" The series moved to {label(series_break)}, so not all of that change is real."
    )


def _top_year(query: Query, year: str) -> pd.DataFrame:
    return query(f"""
        from report_years inner join {_TOPS} using (area_code) where year = (select {year} from report_focus)
        order by size desc, area_code limit 1
    """)


def key_figures(query: Query) -> tuple[str, list[dict[str, str]]]:
    """The largest top area's name and its figures, each with a title, note, status and owner. The official one is first."""
    latest = _latest(query)
    if latest.empty:
        return "", []
    figures: list[tuple[str, str, str, str, Whose]] = []
    for at, row in enumerate(latest[latest["area_code"] == latest["area_code"].iloc[0]].itertuples()):
        if at == 0 or row.status == "Official":
            title = "Latest official estimate" if row.status == "Official" else "Population"
            figures.insert(0, (title, people(row.population), day(row.period_end), row.status, _whose(row.status)))
        if at == 0 and row.earlier > 0:
            change = row.population - row.earlier
            share = f"{change / row.earlier:+.1%}".replace("-", "\N{MINUS SIGN}")
            figures.append(
                (
                    "Change on the year",
                    share,
                    f"{people(abs(change))} {'more' if change >= 0 else 'fewer'} people, to {month(row.period_end)}",
                    row.status,
                    "own",
                )
            )
    for row in _top_year(query, "age_year").dropna(subset="median_age").itertuples():
        figures.append(("Median age", f"{row.median_age:.1f}", day(row.period_end), row.age_status, "own"))
    return latest["area_name"].iloc[0], [
        dict(zip(("title", "value", "note", "status", "whose"), figure, strict=True)) for figure in figures
    ]


def _totals(query: Query) -> Iterator[Point]:
    for row in _latest(query).itertuples():
        text = _SENTENCES[row.status].format(
            area=place(row.area_name), figure=people(row.population), day=day(row.period_end)
        )
        change = on_the_year(row.population, row.earlier)
        yield Point(
            f"{text}{interval(row)}{change}.{_caveat(row.series_break) if change else ''}",
            row.status,
            _whose(row.status),
        )


def _components(query: Query) -> Iterator[Point]:
    for row in _top_year(query, "growth_year").dropna(subset=["births", "deaths"]).itertuples():
        flows = {
            "net international migration": row.net_international_migration,
            "net internal migration": row.net_internal_migration,
            "other changes": row.other_change,
            "a later revision": row.revision,
        }
        effects = effects_of(flows)
        verb = "is forecast to have had" if row.flow_status == "Forecast" else "had"
        text = f"In the year to June {row.year}, {place(row.area_name)} {verb} {people(row.births)} births and {people(row.deaths)} deaths"
        yield Point(
            f"{text}{', while ' if effects else ''}{listed(effects)}.", row.flow_status, _whose(row.flow_status)
        )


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


def section(query: Query) -> Section:
    backtest = query("""
        select age_method, components, year::varchar as mid_year,
            100 * sum(abs(total_error)) / sum(official_population) as error_in_totals_percent,
            100 * sum(absolute_error_by_age) / sum(official_population) as error_by_age_and_sex_percent
        from population_backtest where is_lowest_area and age_method <> 'totals_only'
            and area_code in (from report_areas)
            and year = (select max(year) from population_backtest)
        group by all order by components, error_by_age_and_sex_percent, age_method
    """)
    figures = table(
        "How close the method came last time",
        "The latest official estimate, worked out from the year before. Errors are summed over the lowest areas.",
        backtest.assign(age_method=backtest["age_method"].map(label), components=backtest["components"].map(label)),
    )
    return Section("Population", figures, points=[*_totals(query), *_components(query), *_areas(query), *_ages(query)])
