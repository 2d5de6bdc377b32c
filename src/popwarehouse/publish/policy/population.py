from popwarehouse.publish.identities import Counts, Term, equal, over_areas, within_row

_COMPONENTS, _ESTIMATES, _KEY = "population_components", "population_estimates", "quarter_end, area_code"
_GROSS = "opening_population closing_population births deaths international_in international_out"
_NET = "net_internal_migration net_international_migration other_change"

COUNTS = [Counts(_ESTIMATES, "population"), Counts(_COMPONENTS, f"{_GROSS} internal_in internal_out")]
IDENTITIES = [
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
WORKINGS = dict.fromkeys(("population_flows", "population_forecasts", "population_backtest"), (_COMPONENTS,))
REVISED = {_ESTIMATES: ["population"], _COMPONENTS: ["closing_population", "births", "deaths", *_NET.split()]}
