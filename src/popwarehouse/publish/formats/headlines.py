"""The sheets of tables.xlsx. One with no rows is left out."""

from popwarehouse.publish.formats.pages import Sheet
from popwarehouse.publish.sql import render

_MOST_SMALL_AREA_ROWS = 5_000
_ONE_LEVEL = (
    "Areas lie within one another. To count each person once, keep one Level, or the rows where Lowest area is Yes."
)
_BOUNDS = "The bounds are those of the closing population."
_NO_FORECAST = "A projection carries trends on, and is no forecast of policy."
_SOME_YEARS = "With over 30 areas, only some years are shown."

FINDINGS = """
    select message, accepted_because, severity, area_code, area_name, period_end, breakdown, value, expected_low,
        expected_high, check_name
    from quality_findings left join sheet_areas using (area_code)
    where severity <> 'info' and (area_code is null or area_code not in (select area_code from areas where not is_my_area))
    order by severity, period_end desc, check_name, area_code, breakdown
"""


def _query(name: str, **options: bool) -> str:
    return render(f"formats/sheets/{name}.sql", **options)


SHEETS = {
    "Quality_findings": Sheet("Doubtful figures, to be read before the other tables are quoted", FINDINGS),
    "Population": Sheet(
        "Population and components of change in the latest quarter with data, by area",
        _query("population", is_latest=True),
        (_ONE_LEVEL, _BOUNDS),
    ),
    "Population_by_quarter": Sheet(
        "Population and components of change by quarter, for the highest areas",
        _query("population", is_latest=False),
        (_BOUNDS,),
    ),
    "Population_by_age": Sheet(
        "Population by sex and age group in the latest quarter with data, for the highest areas",
        _query("population_by_age"),
    ),
    "Denominators": Sheet(
        "Denominators by sex and age band, at the latest official mid-year and in the latest years with data",
        _query("denominators"),
        ("Rows overlap, so look one up and do not sum them. Calendar and financial years hold person-years.",),
    ),
    "Indicators": Sheet(
        "Median age, dependency ratios and growth at the latest mid-year, by area and group", _query("indicators")
    ),
    "Projections": Sheet(
        "Projected population at mid-year, by scenario, area and group",
        _query("projections", by_age=False),
        (_NO_FORECAST, _SOME_YEARS),
    ),
    "Projections_by_age": Sheet(
        "The principal projection at mid-year, by age band, area and group",
        _query("projections", by_age=True),
        (_NO_FORECAST, _SOME_YEARS, "Bands may overlap."),
    ),
    "Projection_assumptions": Sheet(
        "What each projection assumes",
        """select scenario, topic, applies_to, assumption, source from population_projection_assumptions
        order by scenario <> 'principal', scenario, topic, applies_to, assumption""",
    ),
    "Small_areas": Sheet(
        "Population of small areas, and of groups of them, at the latest mid-year with data",
        _query("small_areas", by_age=False),
        ("Each area type counts the same people again.",),
        _MOST_SMALL_AREA_ROWS,
    ),
    "Small_areas_by_age": Sheet(
        "Population of small areas, and of groups of them, by age band at the latest mid-year with data",
        _query("small_areas", by_age=True),
        ("Each area type counts the same people again, and bands may overlap.",),
        _MOST_SMALL_AREA_ROWS,
    ),
    "Migration": Sheet(
        "Long-term international migration in years to June and December",
        """select period_end, direction, nationality, status, estimate, lower_95, upper_95, is_suppressed
        from migration_headline where period_type = 'year' and month(period_end) in (6, 12) order by all""",
    ),
    "Migration_modelled": Sheet(
        "Modelled long-term migration in months with no survey",
        """select month, direction, nationality, status, estimate, lower_95, upper_95, is_suppressed
        from migration_modelled where status <> 'observed' order by all""",
    ),
    "Labour_market": Sheet(
        "Labour market levels and rates at ages 16 to 64, on the new and the previous weights",
        """select period_end, measure, estimate, standard_error, previous_estimate, revision, is_suppressed
        from labour_market_headline order by all""",
    ),
    "Census_sex_ratios": Sheet(
        "Men per 100 women, and the adjustment to the census's men",
        """select census_year, age_group, census_sex_ratio, ls_sex_ratio as study_sex_ratio, target_sex_ratio, male_adjustment,
            male_adjustment_lower_95 as lower_95, male_adjustment_upper_95 as upper_95, is_suppressed
        from census_sex_ratio_adjustment order by census_year, age_from""",
    ),
    "Revisions": Sheet(
        "Revisions since earlier releases",
        "select mart, measure, age_of_estimate, figures, mean_revision, mean_absolute_revision from revision_summary",
    ),
    "Production_notes": Sheet("Production notes", "select mart, topic, note from production_notes order by position"),
    "Build": Sheet("Methods in this release", "select subject, method, status from build_status order by all"),
}
