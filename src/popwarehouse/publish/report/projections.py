"""The projections: the widest area's chart and every assumption, and each area's lines for its profile."""

import pandas as pd
from duckdb import DuckDBPyConnection

from popwarehouse.publish.labels import label
from popwarehouse.publish.report.parts import Point, Query, Section, plot, table
from popwarehouse.publish.report.words import interval, people, percent, place
from popwarehouse.publish.sql import render

_TITLE = "Projections"
_CAPTION = (
    "People on 30 June. Worked out here. The shaded range is around the principal projection. "
    "The scale does not start at zero."
)
_ABOUT = (
    "A projection shows what would follow if its assumptions about births, deaths and migration held, and it does not "
    "foresee policy. Each area's own projections are in its profile."
)
_IS_BUILT = "select count(*) > 0 from duckdb_tables() where table_name = 'population_projection_bands'"
_WIDEST = """
    with totals as (from population_projection_bands where sex = 'persons' and age_from = 0 and age_to is null)
    select distinct on (scenario, year) scenario, year, dim_area.area_name, population, lower_95, upper_95
    from totals inner join dim_area using (area_code)
    where area_code = (
        select first(area_code order by area_code not in (from report_leading), population desc nulls last, area_code)
        from totals
    )
    order by scenario <> 'principal', scenario, year
"""


def section(query: Query) -> Section:
    if not query(_IS_BUILT).iloc[0, 0] or (rows := query(_WIDEST)).empty:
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
    assumptions = query("""
        select scenario, topic, applies_to, assumption, source from population_projection_assumptions
        order by scenario <> 'principal', scenario, applies_to, topic, assumption
    """)
    readable = assumptions.assign(**{name: assumptions[name].map(label) for name in ("scenario", "topic")})
    figures = [
        *plot("lines", rows["area_name"].iloc[0], _CAPTION, lines, size="whole"),
        *table(
            "Assumptions", "Other scenarios keep the principal's assumptions unless a row says otherwise.", readable
        ),
    ]
    return Section(_TITLE, figures, points=_points(rows[is_principal].dropna()), about=_ABOUT)


def _points(principal: pd.DataFrame) -> list[Point]:
    if len(principal) < 2:
        return []
    first, last = principal.iloc[0], principal.iloc[-1]
    change = last["population"] / first["population"] - 1 if first["population"] else 0
    text = (
        f"The population of {place(last['area_name'])} is projected at {people(last['population'])} in June "
        f"{last['year']}{interval(last)}, {'down' if change < 0 else 'up'} {percent(change)} on June {first['year']}."
    )
    return [Point(text, "Projection")]


def lines_json(connection: DuckDBPyConnection) -> str:
    """Each line as [area_code, band, scenario, first year, people, lower bounds, upper bounds]."""
    if not connection.sql(_IS_BUILT).fetchall()[0][0]:
        return "[]"
    ((text,),) = connection.sql(f"""
        select coalesce(to_json(list(
            json_array(area_code, band, scenario, first_year, people, lower_95, upper_95) order by position
        )), '[]')
        from ({render("report/projections.sql")})
    """).fetchall()
    return text


def derived_json(connection: DuckDBPyConnection) -> str:
    """Each line as [area_code, measure, scenario, first year, values, lower bounds, upper bounds, causes of change]."""
    if not connection.sql(_IS_BUILT.replace("population_projection_bands", "derived_forecasts")).fetchall()[0][0]:
        return "[]"
    return str(connection.sql(render("report/derived.sql")).fetchall()[0][0])
