"""The projections: the widest area's chart and every assumption, and each area's lines for its profile."""

import pandas as pd
from duckdb import DuckDBPyConnection

from popwarehouse.publish.labels import label
from popwarehouse.publish.report.parts import Point, Query, Section, plot, readable, table
from popwarehouse.publish.report.population import card
from popwarehouse.publish.report.words import interval, place, share_on
from popwarehouse.publish.sql import first_column, render
from popwarehouse.publish.today import step_of

_TITLE = "Projections"
_CAPTION = (
    "People of all ages on 30 June. Worked out here. The shaded range is around the principal projection. "
    "The scale does not start at zero."
)
_ABOUT = (
    "A projection shows what would follow if its assumptions about births, deaths and migration held, and it does not "
    "foresee policy. Each area's own projections are in its profile."
)
_WIDEST = """
    with totals as (from population_projection_bands where sex = 'persons' and age_from = 0 and age_to is null)
    select distinct on (scenario, year) scenario, year, dim_area.area_name, population, lower_95, upper_95,
        make_date(year, 6, 30) as period_end, 'Projected' as status
    from totals inner join dim_area using (area_code)
    where area_code = (
        select first(area_code order by area_code not in (from report_leading), population desc nulls last, area_code)
        from totals
    )
    order by scenario <> 'principal', scenario, year
"""
# An assumption is left out if it is for an area that neither is one of the reader's nor holds one.
_ASSUMPTIONS = """
    select scenario, topic, applies_to, assumption, source from population_projection_assumptions
    where lower(applies_to) not in (
        select lower(unnest([area_code, area_name])) from areas
        except select lower(unnest([area_code, area_name])) from areas semi join report_areas using (area_code)
    )
    order by scenario <> 'principal', scenario, applies_to, topic, assumption
"""


def section(query: Query) -> Section:
    if (rows := query(_WIDEST)).empty:
        return Section(_TITLE, [])
    is_principal = rows["scenario"] == "principal"
    lines = pd.DataFrame(
        {
            "series": rows["scenario"].map(label),
            "x": rows["year"].astype(str) + "-06-30",
            "y": rows["population"],
            "lower": rows["lower_95"].where(is_principal),
            "upper": rows["upper_95"].where(is_principal),
        }
    )
    assumptions = readable(query(_ASSUMPTIONS), "scenario", "topic")
    figures = [
        *plot("lines", rows["area_name"].iloc[0], _CAPTION, lines, size="whole"),
        *table(
            "Assumptions", "Other scenarios keep the principal's assumptions unless a row says otherwise.", assumptions
        ),
    ]
    principal = list(rows[is_principal].dropna(subset="population").itertuples())
    if len(principal) < 2:
        return Section(_TITLE, figures, about=_ABOUT)
    first, last = principal[0], principal[-1]
    end = card("End of the projection", last)
    text = (
        f"The population of {place(last.area_name)} is projected at about {end.text} in June {last.year}"
        f"{interval(last, step_of(last))}{share_on(last.population, first.population, f'June {first.year}')}."
    )
    return Section(_TITLE, figures, leads=[Point(text, "Projection")], cards=[end], about=_ABOUT)


def lines_json(connection: DuckDBPyConnection) -> str:
    """Each line as [area_code, band, scenario, first year, people, lower bounds, upper bounds]."""
    line = "json_array(area_code, band, scenario, first_year, people, lower_95, upper_95)"
    lines = f"select coalesce(to_json(list({line} order by position)), '[]') from ({render('report/projections.sql')})"
    return str(first_column(connection, lines)[0])


def derived_json(connection: DuckDBPyConnection) -> str:
    """Each line as [area_code, measure, scenario, first year, values, lower bounds, upper bounds, causes of change]."""
    return str(first_column(connection, render("report/derived.sql"))[0])
