from collections.abc import Iterator

import pandas as pd

from popwarehouse.publish.labels import label
from popwarehouse.publish.report.caveats import NARROW_INTERVALS, Caveats, of_official_migration
from popwarehouse.publish.report.parts import Figure, Point, Query, Section, Whose, plot, readable, table
from popwarehouse.publish.report.sources import OWN_WORK
from popwarehouse.publish.report.words import forecast_step, interval, month, on_the_year, people, roughly, to_step

# The total where there is one, and otherwise each nationality.
_WIDEST = "qualify nationality = 'total' or not bool_or(nationality = 'total') over ()"
_ORDER = "order by nationality, list_position(['in', 'out', 'net'], direction)"
_SERIES = "direction, nationality, estimate as y, lower_95 as lower, upper_95 as upper"
_YEARS = {
    "": "select * replace (upper(status[1]) || status[2:] as status) from migration_headline where period_type = 'year'",
    "ONS's estimate": """
        select * replace (if(status = 'provisional', 'Provisional', 'Official') as status)
        from migration_official where is_latest_publication
    """,
}
# ONS rounds its series to the nearest thousand.
_TWO_FIGURES = """
    select area_code, year(period_end) as year, net_international_migration as held, official.estimate, official.published
    from population_indicators
    inner join dim_area using (area_code)
    inner join migration_official as official using (period_end)
    where dim_area.area_name = 'United Kingdom' and basis in ('official', 'restated', 'bridged', 'graduated')
        and components_status = 'observed' and is_latest_publication and direction = 'net' and nationality = 'total'
        and abs(held - official.estimate) > 1000
    order by year
"""
_ABOUT = (
    "A long-term migrant is someone who moves to another country for a year or more, and net migration is those who "
    "arrive less those who leave. The charts show how each flow has changed, and their captions say whose figures they are."
)


def _flow(direction: str, nationality: str) -> str:
    return label(direction) if nationality == "total" else f"{label(direction)}: {label(nationality)}"


def _who(source: str) -> str:
    return "United Kingdom, all ages" if source else "People of all ages"


def two_figures(query: Query) -> list[tuple[str, int, str]]:
    """The years in which the UK's official population and ONS's migration series disagree, each with the reason."""
    return [
        (
            row.area_code,
            row.year,
            f"There are two figures for the UK's net migration in the year to June {row.year}. The mid-year population "
            f"estimates hold {people(row.held)}, as it was measured when they were made. ONS's migration series of "
            f"{month(row.published)} has {people(row.estimate)}. ONS revises that series as travellers' records come in, and "
            "the population estimates take up its revisions only in a later edition.",
        )
        for row in query(_TWO_FIGURES).itertuples()
    ]


def _by_flow(rows: pd.DataFrame, caption: str, source: str = "", **options: str | None) -> Iterator[Figure]:
    for (direction, nationality), series in rows.groupby(["direction", "nationality"], sort=False):
        title = ", ".join(filter(None, [_flow(direction, nationality), source]))
        lines = series.drop(columns=["direction", "nationality"])
        yield from plot("lines", title, caption, lines, "third", fromZero=True, **options)


def _whose(source: str, rows: pd.DataFrame) -> Whose:
    """A series that was published elsewhere passes through the estimates as it is."""
    return "ons" if source else "supplied" if set(rows.get("method", ())) == {"published"} else "own"


def _points(query: Query, source: str, years: str, caveats: Caveats) -> Iterator[Point]:
    rows = query(f"""
        with years as (from ({years}) where estimate is not null {_WIDEST})
        select now.*, earlier.estimate as earlier from years as now
        left join years as earlier on now.period_end = last_day(earlier.period_end + interval 1 year)
            and now.direction = earlier.direction and now.nationality = earlier.nationality
        qualify now.period_end = max(now.period_end) over (partition by now.nationality)
        order by now.nationality, now.direction
    """)
    for nationality, flows in rows.groupby("nationality"):
        by_direction = {row.direction: row for row in flows.itertuples()}
        direction = "net" if "net" in by_direction else next(iter(by_direction))
        row = by_direction[direction]
        subject = f"long-term {label(direction).lower()}" + (
            "" if nationality == "total" else f" ({label(nationality)})"
        )
        subject = f"{source} of the UK's {subject}" if source else subject[0].upper() + subject[1:]
        is_forecast, year = row.status == "Forecast", f"in the year to {month(row.period_end)}"
        if is_forecast:
            step = forecast_step(row.estimate, row)
            text = f"{subject} is forecast at about {to_step(row.estimate, step)} {year}{interval(row, step)}."
        else:
            text = f"{subject} was {people(row.estimate)} {year}{interval(row)}"
            text += f"{on_the_year(row.estimate, row.earlier, with_share=False)}."
        if {"in", "out"} <= by_direction.keys():
            arrive, leave = by_direction["in"].estimate, by_direction["out"].estimate
            text += (
                f" About {roughly(arrive)} people would arrive and {roughly(leave)} leave."
                if is_forecast
                else f" {people(arrive)} people arrived and {people(leave)} left."
            )
        if caveats.has_narrow_intervals and interval(row):
            text += f" {NARROW_INTERVALS}"
        if source and pd.notna(row.with_revisions_lower_95):
            text += " Revisions like those seen so far could move it to anywhere from "
            # To the nearest thousand, as ONS's own figures are.
            lower, upper = (round(limit, -3) for limit in (row.with_revisions_lower_95, row.with_revisions_upper_95))
            text += f"{people(lower)} to {people(upper)}, a range that is not ONS's."
        yield Point(text, row.status, _whose(source, flows))


def _by_nationality(query: Query, source: str, years: str, credit: str) -> list[Figure]:
    rows = query(f"""
        select period_end, nationality as label, estimate as y, lower_95 as lower, upper_95 as upper, status from ({years})
        where direction = 'net' and nationality <> 'total' and estimate is not null
        qualify period_end = max(period_end) over () order by y desc, label
    """)
    if len(rows) < 2:
        return []
    title = ", ".join(filter(None, ["Net migration by nationality", source]))
    caption = f"{_who(source)}, in the year to {month(rows.pop('period_end').iloc[0])}. {credit}."
    return plot("bars", title, caption, readable(rows, "label"), "whole")


def _waterfalls(query: Query) -> Iterator[Figure]:
    steps = query(f"""
        with latest as (
            from (
                from (from migration_waterfall where direction <> 'net' {_WIDEST})
                qualify not bool_or(is_suppressed) over (partition by direction, nationality, period_end)
            ) qualify period_end = max(period_end) over (partition by direction, nationality)
        ),
        steps as (
            select direction, nationality, period_end, step_order, step as label, people as y, running_total - people as start
            from latest where people <> 0
            union all
            select distinct direction, nationality, period_end, 99, 'estimate', estimate, 0 from latest
        )
        select steps.*, upper(status[1]) || status[2:] as status from steps
        left join (from migration_estimates where period_type = 'year') using (direction, nationality, period_end)
        {_ORDER}, step_order
    """)
    for (direction, nationality, end), rows in steps.groupby(["direction", "nationality", "period_end"], sort=False):
        bars = rows[["y", "start"]].assign(
            label=rows["label"].map(label),
            status=rows["status"].replace("Observed", "Final"),
            isStep=~rows["label"].isin(["raw", "estimate"]),
        )
        yield from plot(
            "bars",
            f"{_flow(direction, nationality)}, from count to estimate",
            f"People of all ages added or taken away by each adjustment, in the year to {month(end)}. {OWN_WORK}.",
            bars,
        )


def section(query: Query) -> Section:
    figures: list[Figure] = []
    points: list[Point] = []
    official = of_official_migration(query)
    for source, years in _YEARS.items():
        caveats = official if source else Caveats()
        whose = _whose(source, query(years))
        credit = {"ons": "Published by ONS", "supplied": "As supplied"}.get(whose, OWN_WORK)
        break_at = f"{caveats.break_at:%Y-%m-%d}" if caveats.break_at else None
        rows = query(f"select period_end as x, {_SERIES}, status from ({years}) {_WIDEST} {_ORDER}, x")
        flows = list(_by_flow(rows, f"{_who(source)}, in the year to each date. {credit}.", source, breakAt=break_at))
        for figure in flows:
            if source and figure.title == f"{label('net')}, {source}":
                figure.remark = " ".join(text for _, _, text in two_figures(query)[-1:])
        figures += [*flows, *_by_nationality(query, source, years, credit)]
        points += _points(query, source, years, caveats)
    months = query(f"""
        select last_day(month) as x, {_SERIES}, survey_estimate as dot,
            case status when 'observed' then 'Model fit' when 'provisional' then 'Modelled' else 'Forecast' end as status
        from migration_modelled where month > (select max(month) - interval 6 year from migration_modelled) {_WIDEST} {_ORDER}, x
    """)
    benchmark = query(f"""
        select direction, nationality, 100 * mean_absolute_percentage_error as error_percent
        from migration_model_benchmark where years = 'all' {_ORDER}
    """)
    figures += [
        *_waterfalls(query),
        *_by_flow(
            months,
            "People of all ages, each month. The line is a model's, worked out here from the survey's dots.",
            "modelled",
        ),
        *table(
            "How well trend and seasons forecast",
            "The mean absolute error, up to four months ahead.",
            readable(benchmark, "direction", "nationality"),
        ),
    ]
    return Section(
        "Migration", figures, points=points, about=_ABOUT, caveats=official.sentences(), quoted=official.notes
    )
