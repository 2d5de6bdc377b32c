from popwarehouse.publish.identities import Counts, Echo, Term, equal, has_total, over_flows, over_periods

_ESTIMATES, _HEADLINE, _MODELLED = "migration_estimates", "migration_headline", "migration_modelled"
_BREAKDOWN, _PROFILES = "migration_breakdown", "migration_profiles"
_CLASSES, _DEPARTURES = "migration_classification_agreement", "migration_departure_agreement"
_FLOW = "period_end, direction, nationality"
_DIMENSIONS = ("reason", "sex", "age_group", "area_code")
_STRATA = {
    "migration_coverage": ("tax_year_ending, direction", "border_non_eu rapid_non_eu rapid_eu"),
    "migration_dual_system": ("tax_year_ending, nationality", "in_border in_rapid in_both"),
}
_YEARS = Term(_ESTIMATES, "estimate", _FLOW, "-1", "period_type = 'year'")
_SAME_FLOW = "echo.direction = source.direction and echo.nationality = source.nationality"
_SAME_YEAR = f"{_SAME_FLOW} and echo.period_end = source.period_end and source.period_type = 'year'"
_SAME_MONTH = f"{_SAME_FLOW} and last_day(echo.month) = source.period_end and source.period_type = 'month'"

COUNTS = [
    *(Counts(table, "estimate", "direction <> 'net'") for table in (_ESTIMATES, _HEADLINE, _MODELLED)),
    # RAPID's months are modelled from yearly totals, so only its years are counts of records.
    Counts(
        _ESTIMATES,
        "estimate",
        "direction <> 'net' and (source = 'border' or source = 'rapid' and period_type = 'year')",
        True,
    ),
    Counts(_BREAKDOWN, "people"),
    Counts(_BREAKDOWN, "people", "'records' in (reason_basis, sex_basis, age_basis, area_basis)", from_records=True),
    Counts(_PROFILES, "people"),
    Counts(_PROFILES, "people", "basis = 'records'", from_records=True),
    *(Counts(table, columns, from_records=True) for table, (_, columns) in _STRATA.items()),
    *(Counts(table, "people", from_records=True) for table in (_CLASSES, _DEPARTURES)),
    Counts("migration_provisional", "open_cases", from_records=True),
    Counts("migration_provisional_calibration", "cases", from_records=True),
]
IDENTITIES = [
    *(
        identity
        for table in (_ESTIMATES, _HEADLINE)
        for identity in over_flows(table, "estimate", "period_type, period_end")
    ),
    *(
        identity
        for table in (_ESTIMATES, _HEADLINE)
        for identity in over_periods(table, "estimate", "direction, nationality")
    ),
    equal(f"period_type, {_FLOW}", (_ESTIMATES, "estimate"), (_HEADLINE, "estimate")),
    *over_flows(_MODELLED, "estimate", "month"),
    (
        Term(_MODELLED, "estimate", "last_day(month), direction, nationality"),
        Term(_HEADLINE, "estimate", _FLOW, "-1", "period_type = 'month'"),
    ),
    (Term(_BREAKDOWN, "people", _FLOW), _YEARS),
    *((Term(_PROFILES, "people", _FLOW, where=f"dimension = '{name}'"), _YEARS) for name in _DIMENSIONS),
    *(
        (
            Term(_BREAKDOWN, "people", f"{_FLOW}, {name}"),
            Term(_PROFILES, "people", f"{_FLOW}, category", "-1", f"dimension = '{name}'"),
        )
        for name in _DIMENSIONS
    ),
    *(
        has_total(table, column, key, "sex = 'total'")
        for table, (key, columns) in _STRATA.items()
        for column in columns.split()
    ),
]
ECHOES = [
    Echo("migration_waterfall", _ESTIMATES, _SAME_YEAR),
    Echo("migration_survey_comparison", _ESTIMATES, _SAME_YEAR),
    Echo("migration_provisional", _ESTIMATES, _SAME_MONTH),
    Echo("migration_provisional", _HEADLINE, _SAME_MONTH),
    Echo(
        "migration_scenarios", _MODELLED, "source.month between echo.period_end - interval 1 year and echo.period_end"
    ),
    Echo("migration_model_components", _MODELLED, "month direction"),
    # Shares imply the total, so a small cell takes its whole group with it.
    Echo(_CLASSES, _CLASSES, "nationality", keep="agreement"),
    Echo(_DEPARTURES, _DEPARTURES, "reason has_departure_crossing"),
]
REVISED = {table: ["estimate"] for table in (_ESTIMATES, _HEADLINE, _MODELLED)}
