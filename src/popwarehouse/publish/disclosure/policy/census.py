from popwarehouse.publish.disclosure.identities import Counts, Echo, Prose, Rule, ScaledUp, Term, with_share

_ATTRITION, _RATES, _AREAS = "census_attrition", "census_attrition_rates", "census_area_adjustment"
_NATIONAL, _RATIOS, _IMPLIED = "census_sex_ratio_adjustment", "census_sex_ratios", "census_implied_migration"
_LOST = {
    "continuing_at_risk": "continuing_attrition",
    "first_found_at_risk": "first_found_attrition",
    "immigrants_at_risk": "immigrant_attrition",
    "births_at_risk": "birth_attrition",
}
_AT_RISK = " ".join(_LOST)
_GROUPS = "census_attrition_by_group"
_SAME_MEMBERS = (
    "echo.census_year = source.census_year and echo.sex = source.sex and echo.age_group in (source.age_group, 'all')"
)
_SAME_STOCK = "echo.stock_source = source.source"
_GROUP = "(select max(age_from) from population_estimates where age_from <= cells.age)"
# The stock is the whole of the estimates, or the part of them that the census covers.
_WHOLES = ("area_code in (select area_code from areas where level = 0)", "area_code = 'K04000001'")
_ISSUED = "is_newest_edition and is_lowest_area"

RULES: list[Rule] = [
    # The longitudinal study. Losses are counted in the base decade, and only expected in later ones.
    *(
        Counts(_ATTRITION, at_risk, "is_base_decade", from_records=True, size=size)
        for at_risk, lost in _LOST.items()
        for size in (lost, f"{at_risk} - {lost}")
    ),
    # Later decades repeat the base decade's rates.
    Echo(
        _ATTRITION,
        _ATTRITION,
        "echo.sex = source.sex and echo.age_from = source.age_from and source.is_base_decade",
        keep=f"found {_AT_RISK}",
    ),
    *(
        Echo("quality_findings", table, "echo.subject = 'census' and year(echo.period_end) = source.census_year")
        for table in (_ATTRITION, _NATIONAL)
    ),
    *(Echo(table, _ATTRITION, _SAME_MEMBERS) for table in (_RATES, _GROUPS)),
    *with_share(_GROUPS, "members_followed", "counted_rate"),
    # The groups' losses add up to those of their age, and the ages' to all.
    Echo(_GROUPS, _GROUPS, _SAME_MEMBERS, only="members_followed counted_rate"),
    Prose("census_notes", count=r"([\d.]+) members were found", source=_ATTRITION),
    Prose("census_notes", count=r"those lost are ([\d.]+)", source=_ATTRITION),
    # One member who was lost is repeated in the rates of each later decade, and so counts up to ten times.
    ScaledUp(
        _ATTRITION,
        f"{_NATIONAL} census_adjustment_total census_adjustment_sensitivity",
        f"""
            select 10 * sum(estimated_men) / sum(found)
            from {_NATIONAL} inner join {_ATTRITION} using (census_year, age_from) where sex = 'male'
        """,
        "disclosure/restate_area_adjustment.sql",
    ),
    # The adjustment. National figures by age, and areas' totals, are published elsewhere.
    Echo("census_adjustment_sensitivity", _NATIONAL, "census_year age_from"),
    *((Term(_AREAS, "estimated_men", f"census_year, {key}", sum_is_public=True),) for key in ("age", "area_code")),
    # The evidence from stocks, whose single ages sum to age groups in other tables
    *((Term(_RATIOS, column, "source, year, age // 5", sum_is_public=True),) for column in ("men", "women")),
    *(
        (
            Term(_RATIOS, column, f"year, {_GROUP}", where="source = 'mid_year_estimates'"),
            Term(
                "population_estimates",
                "population",
                "year(quarter_end), age_from",
                "-1",
                f"{whole} and month(quarter_end) = 6 and {is_sex}",
            ),
        )
        for column, is_sex in (("men", "sex = 'male'"), ("women", "sex = 'female'"))
        for whole in _WHOLES
    ),
    # An edition may list no whole country, and the stock is then the only total of its single ages.
    *(
        (
            Term(_RATIOS, column, "year, age", "-1", "source = 'mid_year_estimates'"),
            Term("population_official", "population", "year, age", where=f"{_ISSUED} and sex = '{sex}'"),
        )
        for column, sex in (("men", "male"), ("women", "female"))
    ),
    Echo("census_sex_ratio_roughness", _RATIOS, "source year", keep="implausible_steps"),
    Echo(
        "census_alternative_migration",
        _RATIOS,
        f"{_SAME_STOCK} and echo.year = source.year and echo.age = source.age",
        keep="years_replaced",
    ),
    Echo(
        _IMPLIED,
        _RATIOS,
        f"{_SAME_STOCK} and source.year in (echo.year_from, echo.year_to) "
        "and echo.year_to - echo.age = source.year - source.age",
    ),
    Echo(
        _RATIOS,
        _RATIOS,
        "echo.source = source.source and echo.year = source.year and echo.age = source.age + 1",
        only="step",
    ),
]
REVISED = {_NATIONAL: ["male_adjustment"]}
