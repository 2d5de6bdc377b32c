"""How the figures have changed since earlier releases."""

from pathlib import Path

from duckdb import DuckDBPyConnection

from popwarehouse.publish.build import Table
from popwarehouse.publish.disclosure import policy
from popwarehouse.publish.sql import parquet_file

_SHARED = {
    "mart": ("The table that holds the figure.", "label"),
    "measure": ("Its column.", "label"),
    "age_of_estimate": (
        "How many releases had carried the figure before the earlier one. 0 is its first estimate.",
        "count",
    ),
}
TABLES = {
    "revisions": Table(
        "One row per figure and earlier release in which its value or status was different.",
        ["mart", "measure", "figure", "earlier_release"],
        _SHARED
        | {
            "figure": ("The figure's key in its table, as JSON.", "text"),
            "period": ("The date in that key.", "date"),
            "area_code": ("The area in that key, if there is one.", "code"),
            "earlier_release": ("Number of the earlier release.", "count"),
            "earlier_value": ("As released then.", "as the measure"),
            "value": ("As released now.", "as the measure"),
            "revision": ("Now less then.", "as the measure"),
            "earlier_status": ("Its status then.", "label"),
            "status": ("Its status now.", "label"),
            "cause": ("rebased; a change of status, such as provisional_to_observed; or revised.", "label"),
        },
    ),
    "revision_summary": Table(
        "One row per measure and age of estimate, over all figures that earlier releases share with this one.",
        ["mart", "measure", "age_of_estimate"],
        _SHARED
        | {
            "figures": ("Figures compared, changed or not. Totals, sums of months and rates are left out.", "count"),
            "mean_revision": ("Above 0 if early estimates ran low.", "as the measure"),
            "mean_absolute_revision": ("The usual size of a revision.", "as the measure"),
        },
    ),
}
_DETAIL = {
    "is_lowest_area": "is_lowest_area",
    "nationality": "nationality <> 'total'",
    "country_of_birth": "country_of_birth not in ('total', 'non_uk')",
    "period_type": "period_type = 'month'",
    "measure": "measure not like '%rate'",
    "direction": "direction <> 'net'",
}
# Where the headline is the publisher's own figure, the model's smoothed one moves with every refit and is no estimate.
_IS_IN_USE = {
    "migration_modelled": """not exists (
        from migration_headline as headline
        where headline.method = 'published' and headline.period_type = 'month' and headline.period_end = last_day(latest.month)
            and headline.direction = latest.direction and headline.nationality = latest.nationality
    )"""
}
# Groups, small areas and projections have no rows in revisions, so the report compares them with the last release itself.
_FOR_THE_REPORT = {
    "earlier_totals": (
        "population_denominators",
        "period_type = 'mid_year' and sex = 'persons' and age_from = 0 and age_to is null",
    ),
    "earlier_projection": ("population_projection_components", "scenario = 'principal'"),
}


def _comparison(name: str, table: Table, measure: str, files: str) -> str:
    def either(column: str, otherwise: str, side: str = "latest") -> str:
        return f"{side}.{column}" if column in table.columns else otherwise

    key, latest_key = ", ".join(table.key), ", ".join(f"latest.{column}" for column in table.key)
    is_same_figure = " and ".join(f"latest.{column} is not distinct from earlier.{column}" for column in table.key)
    is_detail = " and ".join(
        ["true", *(f"latest.{test}" for column, test in _DETAIL.items() if column in table.columns)]
    )
    period = next((f"latest.{column}" for column in table.with_unit("date") if column in table.key), "null::date")
    is_rebased = (
        "earlier.base_year <> latest.base_year or earlier.basis <> latest.basis"
        if "base_year" in table.columns
        else "false"
    )
    return f"""
        select '{name}' as mart, '{measure}' as measure, age_of_estimate,
            cast(to_json(struct_pack({latest_key})) as varchar) as figure, {period} as period, {either("area_code", "null::varchar")} as area_code,
            earlier.release_number as earlier_release, earlier.{measure} as earlier_value, latest.{measure} as value,
            latest.{measure} - earlier.{measure} as revision,
            {either("status", "null::varchar", "earlier")} as earlier_status, {either("status", "null::varchar")} as status,
            case when {is_rebased} then 'rebased'
                when earlier_status <> {either("status", "null::varchar")} then earlier_status || '_to_' || {either("status", "null::varchar")}
                else 'revised' end as cause,
            {is_detail} as is_detail
        from {name} as latest
        inner join (
            select *, row_number() over (partition by {key} order by release_number) - 1 as age_of_estimate from ({files})
        ) as earlier on {is_same_figure}
        where latest.{measure} is not null and earlier.{measure} is not null and {_IS_IN_USE.get(name, "true")}
    """


def add_revisions(connection: DuckDBPyConnection, tables: dict[str, Table], earlier: list[Path]) -> None:
    """Released figures are compared, so a revision never shows a cell that either release hid."""
    comparisons = []
    for name, measures in policy.REVISED.items():
        # The empty copy gives the columns when there is no earlier file, or when an earlier release lacked one.
        files = [f"select *, 0 as release_number from {name} where false"] + [
            f"select *, {int(release.name)} as release_number from {parquet_file(path)}"
            for release in earlier
            if (path := release / "parquet" / f"{name}.parquet").exists()
        ]
        comparisons += [
            _comparison(name, tables[name], measure, " union all by name ".join(files)) for measure in measures
        ]
    connection.execute(f"""
        create temporary table compared as {" union all ".join(comparisons)};
        create table revisions as select * exclude (is_detail) from compared
        where revision <> 0 or earlier_status <> status order by mart, measure, figure, earlier_release;
        create table revision_summary as
        select mart, measure, age_of_estimate, count(*) as figures,
            sum(revision::decimal(38, 9))::double / count(*) as mean_revision,
            sum(abs(revision)::decimal(38, 9))::double / count(*) as mean_absolute_revision
        from compared where is_detail group by all order by all;
        drop table compared
    """)
    for view, (name, rows) in _FOR_THE_REPORT.items():
        if earlier and name in tables and (path := earlier[-1] / "parquet" / f"{name}.parquet").exists():
            connection.execute(f"create view {view} as from {parquet_file(path)} where {rows}")
