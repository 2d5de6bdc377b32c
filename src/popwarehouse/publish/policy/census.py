from popwarehouse.publish.identities import Counts, Echo, Identity, Term

_ATTRITION, _AREAS = "census_attrition", "census_area_adjustment"

COUNTS = [
    Counts(
        _ATTRITION, "found continuing_at_risk first_found_at_risk immigrants_at_risk births_at_risk", from_records=True
    ),
    Counts("census_sex_ratio_adjustment", "estimated_men estimated_women"),
    Counts(_AREAS, "estimated_men"),
    Counts("census_sex_ratios", "men women"),
    Counts("census_implied_migration", "opening_population closing_population deaths"),
]
# National figures by age, and areas' totals, are published elsewhere.
IDENTITIES: list[Identity] = [
    (Term(_AREAS, "estimated_men", f"census_year, {key}", sum_is_public=True),) for key in ("age", "area_code")
]
ECHOES = [Echo("census_attrition_rates", _ATTRITION, "census_year sex age_group")]
NOT_COUNTS = ["census_adjustment_sensitivity", "census_adjustment_total"]
REVISED = {"census_sex_ratio_adjustment": ["male_adjustment"]}
