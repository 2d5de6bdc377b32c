"""Stand-ins for the marts and columns that a warehouse built by an earlier version does not have."""

from collections.abc import Collection
from dataclasses import replace

from duckdb import DuckDBPyConnection

from popwarehouse.publish.build import Table

_VIEWS = {
    "quality_findings": """
        select '' as message, '' as accepted_because, '' as severity, '' as area_code, null::date as period_end,
            '' as breakdown, 0::double as value, value as expected_low, value as expected_high, '' as check_name,
            '' as advice, '' as subject
        where false
    """,
    "area_groups": """
        select '' as geography, '' as group_code, '' as group_name, '' as area_code, 1::double as share where false
    """,
    "small_areas": """
        select '' as area_code, '' as area_name, '' as area_type, '' as parent_code, 0 as first_year where false
    """,
    "small_area_population": """
        select null::date as period_end, '' as area_code, '' as sex, '' as age_group, 0 as age_from, 0 as age_to,
            0::double as population, '' as status, true as is_finest, false as is_suppressed
        where false
    """,
    "population_official": """
        select area_code, area_name, 0 as year, '' as sex, 0 as age, 0::double as population, true as is_newest_edition
        from areas where false
    """,
    "population_official_projections": """
        select area_code, area_name, '' as publication, 0 as base_year, '' as variant, 0 as year, 0 as age,
            '' as sex, 0::double as population
        from areas where false
    """,
    "population_projections": """
        select '' as scenario, 0 as year, area_code, true as is_lowest_area, '' as sex, 0 as age, 0::double as population,
            false as is_suppressed
        from areas where false
    """,
    "small_area_projections": """
        select '' as scenario, 0 as year, area_code, area_name, '' as sex, '' as band, 0 as age_from, 0 as age_to,
            0::double as population, population as lower_95, population as upper_95, '' as basis, false as is_suppressed
        from areas where false
    """,
    "population_projection_bands": """
        select '' as scenario, 0 as year, area_code, area_name, '' as sex, '' as band, 0 as age_from, 0 as age_to,
            0::double as population, population as lower_80, population as upper_80, population as lower_95,
            population as upper_95, '' as basis
        from areas where false
    """,
    "population_projection_components": """
        select *, '' as scenario, 0 as year, 0::double as total_fertility_rate, 0::double as female_life_expectancy,
            0::double as male_life_expectancy
        from population_components where false
    """,
    "population_projection_assumptions": """
        select '' as scenario, '' as topic, '' as applies_to, '' as assumption, '' as source where false
    """,
    "derived_forecasts": """
        select '' as measure, '' as scenario, 0 as year, area_code, true as is_lowest_area, 0::double as value,
            value as lower_95, value as upper_95, value as change, value as change_from_growth, value as change_from_ageing,
            value as change_from_rates, value as average_household_size, false as is_suppressed
        from areas where false
    """,
    "migration_official": """
        select period_end, direction, nationality, estimate, lower_95, upper_95, status, true as is_latest_publication,
            lower_95 as with_revisions_lower_95, upper_95 as with_revisions_upper_95, period_end as published
        from migration_headline where false
    """,
    "migration_revision_triangle": """
        select '' as source, period_type, period_end, direction, nationality, period_end as published,
            period_end as previously_published, estimate, estimate as revision, true as is_latest
        from migration_headline where false
    """,
    "population_denominators": """
        select 'quarter' as period_type, quarter_end as period_end, area_code, area_name, is_lowest_area, 'persons' as sex,
            'all' as band, 0 as age_from, null::integer as age_to,
            coalesce(totals.population, ages.population) as population, lower_95, upper_95, status, basis,
            null::varchar as series_break, coalesce(totals.population, ages.population) is null and ages.is_hidden as is_suppressed
        from (
            select quarter_end, area_code, area_name, is_lowest_area, status, basis,
                if(count(population) = count(*), sum(population), null) as population, bool_or(is_suppressed) as is_hidden
            from population_estimates group by all
        ) as ages
        left join (select quarter_end, area_code, population, lower_95, upper_95 from population_intervals) as totals
            using (quarter_end, area_code)
    """,
    "population_indicators": """
        with years as (
            select make_date(year(quarter_end + interval 6 month), 6, 30) as period_end, area_code,
                arg_min_null(opening_population, quarter_end) as opening_population,
                if(count(columns('^(births|deaths|net_.*|other_change)$')) = 4,
                    sum(columns('^(births|deaths|net_.*|other_change)$')), null) as '\\0'
            from population_components group by 1, 2
        )
        select *, population / nullif(opening_population, 0) - 1 as growth_rate, null::double as median_age,
            null::double as old_age_dependency_ratio, null::double as dependency_ratio,
            'provisional' as components_status, null::double as revision, false as has_published_interval
        from population_denominators left join years using (period_end, area_code)
        where month(period_end) = 6 and sex = 'persons' and band = 'all'
    """,
}
_NOT_SPLIT = "This build predates the column, so any revision is in other change."
_LATER_COLUMNS = {
    "migration_official": dict.fromkeys(
        ("with_revisions_lower_95", "with_revisions_upper_95"), ("double", "This build predates the column.", "people")
    ),
    "areas": {
        "is_my_area": ("boolean default true", "This build predates the column, so it is true throughout.", "flag")
    },
    "quality_findings": {"advice": ("varchar", "This build predates the column, so it is in the message.", "text")},
    "population_components": {
        "revision": ("double default 0", _NOT_SPLIT, "people"),
        "has_data": ("boolean default true", "This build predates the column, so it is true throughout.", "flag"),
    },
    "population_indicators": {
        "revision": ("double default 0", _NOT_SPLIT, "people"),
        "revision_rate": ("double default 0", _NOT_SPLIT, "fraction"),
        "has_published_interval": ("boolean", "This build predates the column.", "flag"),
    },
}


def with_later_columns(connection: DuckDBPyConnection, tables: dict[str, Table]) -> dict[str, Table]:
    tables = dict(tables)
    for name in _LATER_COLUMNS.keys() & tables.keys():
        for column, (definition, description, unit) in _LATER_COLUMNS[name].items():
            if column not in tables[name].columns:
                connection.execute(f"alter table {name} add column {column} {definition}")
                tables[name] = replace(tables[name], columns=tables[name].columns | {column: (description, unit)})
    return tables


def lacks_later_columns(name: str, table: Table) -> bool:
    return not _LATER_COLUMNS.get(name, {}).keys() <= table.columns.keys()


def add_stand_ins(connection: DuckDBPyConnection, tables: Collection[str]) -> None:
    for name, query in _VIEWS.items():
        if name not in tables:
            connection.execute(f"create or replace view {name} as {query}")
