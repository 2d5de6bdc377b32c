from popwarehouse.publish.identities import Counts, Term, over_flows, over_periods

_ESTIMATES, _WATERFALL = "migration_estimates", "migration_waterfall"
_BREAKDOWN, _PROFILES = "migration_breakdown", "migration_profiles"
_FLOW = "period_end, direction, nationality"
_DIMENSIONS = {"reason": "reason", "sex": "sex", "age_group": "age", "area_code": "area"}
_YEARS = Term(_ESTIMATES, "estimate", _FLOW, "-1", "period_type = 'year'")

COUNTS = [
    Counts(_ESTIMATES, "estimate", "direction <> 'net'"),
    # RAPID's months are modelled from yearly totals, so only border months and RAPID years are counts of records.
    Counts(
        _ESTIMATES, "estimate", "direction <> 'net' and (source = 'border' or period_type = 'year')", from_records=True
    ),
    Counts(_BREAKDOWN, "people"),
    Counts(_BREAKDOWN, "people", "'records' in (reason_basis, sex_basis, age_basis, area_basis)", from_records=True),
    Counts(_PROFILES, "people"),
    Counts(_PROFILES, "people", "basis = 'records'", from_records=True),
    Counts("migration_modelled", "estimate", "direction <> 'net'"),
]
IDENTITIES = [
    *over_flows(_ESTIMATES, "estimate", "period_type, period_end"),
    *over_periods(_ESTIMATES, "estimate", "direction, nationality"),
    *over_flows("migration_modelled", "estimate", "month"),
    (Term(_BREAKDOWN, "people", _FLOW), _YEARS),
    *((Term(_PROFILES, "people", _FLOW, where=f"dimension = '{name}'"), _YEARS) for name in _DIMENSIONS),
    *(
        (
            Term(_BREAKDOWN, "people", f"{_FLOW}, {name}"),
            Term(_PROFILES, "people", f"{_FLOW}, category", "-1", f"dimension = '{name}'"),
        )
        for name in _DIMENSIONS
    ),
]
WORKINGS = {
    _WATERFALL: (_ESTIMATES,),
    "migration_scenarios": ("migration_modelled",),
    "migration_model_components": ("migration_modelled",),
}
REVISED = {_ESTIMATES: ["estimate"], "migration_modelled": ["estimate"]}
