from popwarehouse.publish.identities import Counts, Echo, Term, equal, over_areas, within_row

_COMPONENTS, _ESTIMATES, _KEY = "population_components", "population_estimates", "quarter_end, area_code"
_GROSS = "opening_population closing_population births deaths international_in international_out"
_NET = "net_internal_migration net_international_migration other_change"
_ACCOUNT, _COHORT = "population_account", "year, area_code, sex, age"

COUNTS = [
    Counts(_ESTIMATES, "population"),
    Counts(_COMPONENTS, f"{_GROSS} internal_in internal_out"),
    Counts("population_admin_intervals", "admin_count"),
    Counts(_ACCOUNT, "opening_population births deaths moves_in moves_out closing_population"),
]
IDENTITIES = [
    within_row(_ACCOUNT, _COHORT, "opening_population + births - deaths + moves_in - moves_out - closing_population"),
    (
        Term(
            _ACCOUNT,
            "closing_population",
            f"year + 1, area_code, sex, least(age + 1, (select max(age) from {_ACCOUNT}))",
        ),
        Term(_ACCOUNT, "opening_population", _COHORT, "-1"),
    ),
    over_areas(_ESTIMATES, "population", "quarter_end, sex, age_from"),
    equal(_KEY, (_ESTIMATES, "population"), (_COMPONENTS, "closing_population")),
    *(over_areas(_COMPONENTS, column, "quarter_end") for column in f"{_GROSS} {_NET}".split()),
    within_row(
        _COMPONENTS, _KEY, f"opening_population + births - deaths + {' + '.join(_NET.split())} - closing_population"
    ),
    within_row(_COMPONENTS, _KEY, "internal_in - internal_out - net_internal_migration"),
    within_row(_COMPONENTS, _KEY, "international_in - international_out - net_international_migration"),
    (
        Term(_COMPONENTS, "closing_population", "last_day(quarter_end + interval 3 month), area_code"),
        Term(_COMPONENTS, "opening_population", _KEY, "-1"),
    ),
]
ECHOES = [
    Echo("population_flows", _COMPONENTS, "quarter_end area_code"),
    Echo("population_intervals", _COMPONENTS, "quarter_end area_code"),
    Echo("population_forecasts", _COMPONENTS, "area_code"),
    Echo("population_backtest", _COMPONENTS, "area_code"),
    Echo("population_account_adjustments", _ACCOUNT, "year area_code"),
]
REVISED = {_ESTIMATES: ["population"], _COMPONENTS: ["closing_population", "births", "deaths", *_NET.split()]}
