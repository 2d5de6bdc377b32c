"""Every area's figures, for the profile and the map. DuckDB writes them as JSON, so none passes through Python."""

from typing import Any

from duckdb import DuckDBPyConnection

from popwarehouse.publish.report import small_areas
from popwarehouse.publish.sql import first_column, render, row_count

# A total is official even where its ages were restated, bridged or graduated.
_STATUS = """case when basis in ({}) then 'Official' when basis = 'projected' then 'Projection'
    when status = 'forecast' then 'Forecast' else 'Provisional' end"""
_INITIAL = "if({0} = 'Projection', 'J', {0}[1])"
_OF_TOTAL, _OF_AGES = _STATUS.format("'official', 'restated', 'bridged', 'graduated'"), _STATUS.format("'official'")
_YEAR_COLUMNS = {
    "year": "year",
    "status": _INITIAL.format("status"),
    "ageStatus": _INITIAL.format("age_status"),
    "flowStatus": _INITIAL.format("flow_status"),
    "isBreak": "(series_break is not null)::integer",
    # The page rounds these again, so with fewer places here its last digit could be wrong.
    "growth": "round(100 * growth_rate, 6)",
    "medianAge": "round(median_age, 6)",
    "oldAge": "round(100 * old_age_dependency_ratio, 6)",
    **{
        name: f"round({column})::bigint"
        for name, column in {
            "population": "population",
            "births": "births",
            "deaths": "deaths",
            "internal": "net_internal_migration",
            "international": "net_international_migration",
            "other": "other_change",
            "revision": "revision",
        }.items()
    },
    "children": "round(100 * child_share, 6)",
    "older": "round(100 * older_share, 6)",
    "hasPublishedInterval": "has_published_interval::integer",
}
YEAR_FIELDS = list(_YEAR_COLUMNS)
# A pyramid has the estimates' age groups, which small areas lack if any is a single age.
_SMALL_AGES = """
    union all
    select area_code, sex, age_from, round(people)::bigint from report_small_cells
    where year = (select age_year from report_focus)
        and (select count(distinct age_from) from report_small_cells) = (select count(distinct age_from) from cells)
"""
_ON_OFFICIAL_MIGRATION = """
    select year(quarter_end + interval 6 month) from population_flows where component = 'international'
    group by all having bool_and(basis = 'official_migration') order by all
"""
# An older build's message is part of a sentence, with no date, and with advice for the analyst after a colon.
_FINDINGS = """
    select area_code, severity <> 'info', case
        when ends_with(message, '.') then message
        else concat_ws(': ', strftime(period_end, '%B %Y'), split_part(message, ': ', 1)) || '.'
    end || coalesce(' Accepted: ' || accepted_because, '')
    from quality_findings semi join report_areas using (area_code)
    order by area_code, severity, period_end desc, check_name, breakdown, message
"""


def prepare(connection: DuckDBPyConnection) -> None:
    """The tables that the population's sentences and profiles share."""
    small_areas.choose_areas(connection)
    connection.execute(f"""
        create temporary table report_years as
        select * exclude (area_name, status), year(period_end) as year, {_OF_TOTAL} as status, {_OF_AGES} as age_status,
            case components_status when 'observed' then {_OF_TOTAL} when 'forecast' then 'Forecast' else 'Provisional' end as flow_status,
            (dependency_ratio - old_age_dependency_ratio) / (1 + dependency_ratio) as child_share,
            old_age_dependency_ratio / (1 + dependency_ratio) as older_share
        from population_indicators semi join report_areas using (area_code);
        create temporary table report_quarters as
        select distinct on (area_code, period_end) area_code, period_end, population, lower_95, upper_95, {_OF_TOTAL} as status
        from population_denominators semi join report_areas using (area_code)
        where period_type in ('quarter', 'mid_year') and sex = 'persons' and age_from = 0 and age_to is null;
        -- The main points are about the top areas, or the highest ones that the var my_areas takes in whole.
        create temporary table report_leading as {render("my_whole_areas.sql")};
        -- Areas are compared in the latest year that is not a forecast for most of them, or else in the nearest.
        create temporary table report_focus as
        with years as (
            select year, avg((status <> 'Forecast')::integer) >= 0.5 as is_firm, count(growth_rate) > 0 as has_growth,
                count(births) > 0 as has_components
            from report_years where is_lowest_area group by year
        )
        select coalesce(
                max(year) filter (is_firm and has_growth and has_components), min(year) filter (has_growth and not is_firm),
                max(year) filter (has_growth)
            ) as growth_year,
            coalesce(max(year) filter (is_firm), min(year)) as age_year
        from years
    """)
    if row_count(connection, "small_areas"):
        parts = render("members.sql", name="small_areas")
        connection.execute(render("report/small_areas.sql", parts=parts, of_total=_OF_TOTAL, of_ages=_OF_AGES))


def areas_json(connection: DuckDBPyConnection) -> str:
    """Each area as [code, name, kind, parent, quarters, years, females, males, the initials of its nations].

    A group's parent is the authority that holds all its small areas, or else its top area.
    """
    has_small_areas = row_count(connection, "small_areas") > 0
    ((text,),) = connection.sql(f"""
        with quarters as (
            select area_code, list(json_array(
                year(period_end) * 4 + quarter(period_end) - 1, {_INITIAL.format("status")}, round(population)::bigint,
                round(lower_95)::bigint, round(upper_95)::bigint
            ) order by period_end) as quarters, max(population) as size
            from report_quarters group by all
        ),
        years as (
            select area_code, list(json_array({", ".join(_YEAR_COLUMNS.values())}) order by year) as years
            from report_years group by area_code
        ),
        groups as (
            select distinct group_code, area_code, share from area_groups
            where group_code not in (select area_code from areas union select area_code from small_codes)
        ),
        cells as (from population_estimates where quarter_end = (select make_date(age_year, 6, 30) from report_focus)),
        ages as (
            select area_code, list(people order by age_from) filter (sex = 'female') as females,
                list(people order by age_from) filter (sex = 'male') as males
            from (
                select area_code, sex, age_from, round(population)::bigint as people from cells
                union all
                select group_code, sex, age_from, round(if(count(population) = any_value(parts), sum(share * population), null))::bigint
                from cells inner join (select *, count(*) over (partition by group_code) as parts from groups) using (area_code)
                group by group_code, sex, age_from
                {_SMALL_AGES if has_small_areas else ""}
            ) group by all
        ),
        tops as (
            select group_code as area_code, min(top_code) as top_code from groups inner join areas using (area_code)
            group by all having count(distinct top_code) = 1
            union all
            select area_code, min(parent_code) from small_codes
            where area_code not in (select group_code from area_groups semi join areas using (area_code))
            group by all having count(*) = 1
        ),
        nations as (
            select code as area_code, string_agg(distinct part[1], '' order by part[1]) as nations
            from (select area_code, area_code from dim_area union select group_code, area_code from area_groups) as parts (code, part)
            where regexp_full_match(part, '[EWSN][0-9]{{8}}') group by all
        )
        select coalesce(to_json(list(
            json_array(area_code, area_name, area_type, coalesce(parent_code, top_code), quarters, years, females, males, nations)
            order by area_code not in (from report_leading), level, size desc, area_code
        )), '[]')
        from dim_area inner join quarters using (area_code) left join years using (area_code) left join ages using (area_code)
        left join tops using (area_code) left join nations using (area_code)
    """).fetchall()
    return text


def context(connection: DuckDBPyConnection) -> dict[str, Any]:
    """What the profiles say beside their figures."""

    def by_area(sql: str) -> dict[str, object]:
        rows = connection.sql(sql)
        return {"fields": rows.columns, "rows": rows.fetchall()}

    kinds = "select distinct area_type from dim_area semi join report_areas using (area_code) where {} order by all"
    is_small = "area_code in (select area_code from small_codes)"
    is_group = "area_code not in (select area_code from areas union select area_code from small_areas)"
    has_flows = row_count(connection, "duckdb_tables()", "table_name = 'population_flows'")
    return {
        "isNarrowed": row_count(connection, "areas", "not is_my_area") > 0,
        "smallKinds": first_column(connection, kinds.format(is_small)),
        "groupKinds": first_column(connection, kinds.format(is_group)),
        "yearsOnOfficialMigration": first_column(connection, _ON_OFFICIAL_MIGRATION) if has_flows else [],
        "findings": connection.sql(_FINDINGS).fetchall(),
        "changes": by_area(render("report/changes.sql")),
        "backtests": by_area(render("report/backtests.sql", parts=render("members.sql", name="areas"))),
    }
