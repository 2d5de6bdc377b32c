"""The workbook's sheets: a title and a query each. A sheet with no rows is left out."""

_LATEST_DAY = "(select coalesce(max(quarter_end) filter (has_data), min(quarter_end)) from population_components)"
_LATEST = f"quarter_end = {_LATEST_DAY}"
_MINE = "area_code not in (select area_code from areas where not is_my_area)"
_MY_AREAS_AND_GROUPS = f"""area_code in (
    select area_code from areas where is_my_area union select group_code from area_groups where {_MINE}
)"""
_HIGHEST = "(from areas where is_my_area and (level <= 1 or not (select bool_and(is_my_area) from areas)))"
_SMALL_AREAS = f"""
    select area_type, area_code, dim_area.area_name, period_end, {{columns}} status, population, lower_95, upper_95,
        is_suppressed
    from population_denominators inner join dim_area using (area_code)
    where period_type = 'mid_year' and sex = 'persons' and ({{where}})
        and area_code in (select area_code from small_codes)
        and period_end = (
            select coalesce(max(period_end) filter (period_end <= {_LATEST_DAY}), min(period_end))
            from (select distinct period_end from small_area_population)
        )
    order by area_type like '%SOA', area_type, length(area_code), area_code, age_from, age_to
"""

FINDINGS = f"""
    select message, accepted_because, severity, area_code, area_name, period_end, breakdown, value, expected_low,
        expected_high, check_name
    from quality_findings left join (select area_code, area_name from areas) using (area_code)
    where area_code is null or {_MINE}
    order by severity, period_end desc, check_name, area_code, breakdown
"""

SHEETS = {
    "Quality_findings": ("Doubtful figures, to be read before the other tables are quoted", FINDINGS),
    "Population": (
        "Population and components of change in the latest quarter with data, by area",
        f"""select area_code, area_name, quarter_end, status, opening_population, births, deaths, net_internal_migration,
            net_international_migration, other_change, revision, closing_population, is_suppressed
        from population_components where {_LATEST} and {_MINE} order by area_code""",
    ),
    "Population_by_quarter": (
        "Population and components of change by quarter, for the highest areas",
        f"""select area_code, area_name, quarter_end, status, births, deaths, net_internal_migration,
            net_international_migration, other_change, revision, closing_population, is_suppressed
        from population_components semi join {_HIGHEST} using (area_code) order by area_code, quarter_end""",
    ),
    "Population_by_age": (
        "Population by sex and age group in the latest quarter with data, for the highest areas",
        f"""select area_code, area_name, quarter_end, sex, age_group, population, is_suppressed
        from population_estimates semi join {_HIGHEST} using (area_code)
        where {_LATEST} order by area_code, sex, age_from""",
    ),
    "Indicators": (
        "Median age, dependency ratios and growth at the latest mid-year, by area and group",
        f"""select area_code, area_name, period_end, status, population, median_age, old_age_dependency_ratio, dependency_ratio,
            growth_rate, is_suppressed
        from population_indicators where period_end <= {_LATEST_DAY} and {_MY_AREAS_AND_GROUPS}
        qualify period_end = max(period_end) over () order by area_code""",
    ),
    "Small_areas": (
        "Population of small areas, and of groups of them, at the latest mid-year with data",
        _SMALL_AREAS.format(columns="", where="age_from = 0 and age_to is null"),
    ),
    "Small_areas_by_age": (
        "Population of small areas, and of groups of them, by age band at the latest mid-year with data",
        _SMALL_AREAS.format(columns="band as age_band,", where="age_from > 0 or age_to is not null"),
    ),
    "Migration": (
        "Long-term international migration in years to June and December",
        """select period_end, direction, nationality, status, estimate, lower_95, upper_95, is_suppressed
        from migration_headline where period_type = 'year' and month(period_end) in (6, 12) order by all""",
    ),
    "Migration_modelled": (
        "Modelled long-term migration in months with no survey",
        """select month, direction, nationality, status, estimate, lower_95, upper_95, is_suppressed
        from migration_modelled where status <> 'observed' order by all""",
    ),
    "Labour_market": (
        "Labour market levels and rates at ages 16 to 64, on the new and the previous weights",
        """select period_end, measure, estimate, standard_error, previous_estimate, revision, is_suppressed
        from labour_market_headline order by all""",
    ),
    "Census_sex_ratios": (
        "Men per 100 women, and the adjustment to the census's men",
        """select census_year, age_group, census_sex_ratio, ls_sex_ratio as study_sex_ratio, target_sex_ratio, male_adjustment,
            male_adjustment_lower_95 as lower_95, male_adjustment_upper_95 as upper_95, is_suppressed
        from census_sex_ratio_adjustment order by census_year, age_from""",
    ),
    "Revisions": (
        "Revisions since earlier releases",
        "select mart, measure, age_of_estimate, figures, mean_revision, mean_absolute_revision from revision_summary",
    ),
    "Production_notes": ("Production notes", "select mart, topic, note from production_notes"),
    "Build": ("Methods in this release", "select subject, method, status from build_status order by all"),
}
