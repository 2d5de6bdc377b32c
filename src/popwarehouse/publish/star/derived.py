"""The fact of the derived forecasts. Its measures and scenarios never add up, so it has no headline to reconcile with."""

from duckdb import DuckDBPyConnection

from popwarehouse.publish.build import Table

_TABLE = Table(
    "One row per measure, scenario, mid-year and lowest area. Keep one measure, scenario and period, and sum over areas. "
    "Groups and small areas are in derived_forecasts.",
    ["measure", "scenario", "period_end", "area_code"],
    {
        "measure": ("What is forecast, such as households.", "label"),
        "scenario": ("The scenario of the population projection.", "label"),
        "period_end": ("The mid-year.", "date"),
        "area_code": ("A lowest area.", "code"),
        "value": ("The forecast, in the measure's own unit.", "people"),
        "is_suppressed": ("Whether disclosure control has blanked figures in this row.", "flag"),
    },
    references={
        "scenario": "dim_scenario.scenario",
        "period_end": "dim_period.period_end",
        "area_code": "dim_area.area_code",
    },
)


def add_derived_fact(connection: DuckDBPyConnection, tables: dict[str, Table]) -> dict[str, Table]:
    if "derived_forecasts" not in tables:
        return {}
    connection.execute("""
        create table fact_derived_forecast as
        select measure, scenario, make_date(year, 6, 30) as period_end, area_code, value, is_suppressed
        from derived_forecasts where is_lowest_area
    """)
    return {"fact_derived_forecast": _TABLE}
