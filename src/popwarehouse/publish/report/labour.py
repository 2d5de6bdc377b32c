from collections.abc import Iterator

import pandas as pd

from popwarehouse.publish.labels import label
from popwarehouse.publish.report.parts import Figure, Point, Query, Section, plot, readable
from popwarehouse.publish.report.words import interval, month, on_the_year, people, place

_BY_BIRTH = """
    select period_end, country_of_birth, dim_area.area_name, population, annual_change, lower_95, upper_95,
        if(basis = 'known', 'Known', 'Estimated') as status
    from labour_population_by_birth inner join dim_area using (area_code) where level = 0
"""
_BORN = {"uk": "in the UK", "eu": "in the EU", "non_eu": "outside the UK and EU"}
_ABOUT = (
    "This section shows how many people were born in the UK and abroad and, where the labour survey was supplied, how many of them work. "
    "The survey misses some migrants, so payroll records are used to estimate how each group has grown and to weight the survey to match."
)


def _points(query: Query) -> Iterator[Point]:
    rates = query("""
        with rates as (from labour_market_headline where measure = 'employment_rate' and estimate is not null)
        select now.*, earlier.estimate as earlier from rates as now
        left join rates as earlier on now.period_end = last_day(earlier.period_end + interval 1 year)
        order by now.period_end desc limit 1
    """)
    for row in rates.itertuples():
        text = f"The employment rate at ages 16 to 64 was {row.estimate:.1%} in the three months to {month(row.period_end)}"
        if pd.notna(reach := 1.96 * row.standard_error):
            text += f" (95% interval {max(row.estimate - reach, 0):.1%} to {min(row.estimate + reach, 1):.1%})"
        if pd.notna(change := 100 * (row.estimate - row.earlier)):
            text += f", {'up' if change >= 0 else 'down'} {abs(change):.1f} percentage points on a year earlier"
        before = f" Before reweighting it was {row.previous_estimate:.1%}." if pd.notna(row.previous_estimate) else ""
        yield Point(f"{text}.{before}", "Survey")
    abroad = query(f"""
        {_BY_BIRTH} and country_of_birth = 'non_uk' and population is not null
        order by period_end desc, population desc, area_code limit 1
    """)
    for row in abroad.itertuples():
        text = f"People born outside the UK numbered {people(row.population)} in {place(row.area_name)}"
        change = on_the_year(row.population, row.population - row.annual_change)
        yield Point(
            f"{text} in the three months to {month(row.period_end)}{interval(row)}{change}.",
            row.status,
        )


def _rates(query: Query) -> Iterator[Figure]:
    rates = query("""
        select period_end, measure, country_of_birth as label, 100 * estimate as y, 100 * previous_estimate as before,
            greatest(y - 196 * standard_error, 0) + 0 * standard_error as lower, y + 196 * standard_error as upper, 'Survey' as status
        from labour_market_estimates
        where age_group = '16-64' and sex = 'all' and area_code = 'all' and measure in ('employment_rate', 'unemployment_rate')
        qualify period_end = max(period_end) over ()
        order by measure, list_position(['all', 'uk', 'non_uk', 'eu', 'non_eu'], country_of_birth)
    """)
    for (end, measure), rows in rates.groupby(["period_end", "measure"]):
        bars = readable(rows.drop(columns=["period_end", "measure"]), "label")
        caption = f"Ages 16 to 64, in the three months to {month(end)}. Worked out here from the survey."
        yield from plot("bars", f"{label(measure)} by country of birth", caption, bars, unit="percent")


def section(query: Query) -> Section:
    figures = list(_rates(query))
    populations = query(f"""
        select area_name, country_of_birth, period_end as x, population as y, lower_95 as lower, upper_95 as upper, status
        from ({_BY_BIRTH}) where country_of_birth in {tuple(_BORN)}
        order by area_name, list_position({list(_BORN)}, country_of_birth), x
    """)
    for (area, born), rows in populations.groupby(["area_name", "country_of_birth"], sort=False):
        series = rows.drop(columns=["area_name", "country_of_birth"])
        figures += plot(
            "lines",
            f"People born {_BORN[born]}",
            f"People living in {place(area)}. All are worked out here, the known ones from published estimates.",
            series,
            "third",
        )
    growth = query("""
        select period_end as x, nationality as series, 100 * payroll_growth as y from labour_rti_growth
        where rti_model = 'national' and estimator = 'adjusted' order by series, x
    """)
    figures += plot(
        "lines",
        "Growth in payrolled employees, by nationality",
        "Per cent on a year earlier, less that of UK nationals. Worked out here from payroll counts.",
        readable(growth, "series"),
        unit="percent",
        fromZero=True,
    )
    return Section("Labour", figures, points=list(_points(query)), about=_ABOUT)
