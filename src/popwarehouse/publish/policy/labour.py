from popwarehouse.publish.identities import Counts, Echo, Term, has_total, over_areas

_ESTIMATES, _BY_BIRTH = "labour_market_estimates", "labour_population_by_birth"
_DOMAIN = ("period_end", "sex", "age_group", "area_code", "country_of_birth")
_LEVEL = "measure not like '%rate'"
_IS_BAND = "age_group not in ('16-64', '16+')"


def _besides(column: str) -> str:
    return ", ".join(name for name in (*_DOMAIN, "measure") if name != column)


def _by_birth(table: str, column: str, key: str, everyone: str) -> list[tuple[Term, ...]]:
    return [
        has_total(table, column, key, f"country_of_birth = '{whole}'", f"country_of_birth in {(whole, *parts)}")
        for whole, parts in ((everyone, ("uk", "non_uk")), ("non_uk", ("eu", "non_eu")))
    ]


COUNTS = [
    Counts(_ESTIMATES, "estimate", _LEVEL, from_records=True, size="respondents"),
    Counts("labour_calibration", "starting_total", from_records=True, size="respondents"),
    Counts(_BY_BIRTH, "population"),
    Counts("labour_rti_growth", "employees"),
]
IDENTITIES = [
    has_total(_ESTIMATES, "estimate", _besides("sex"), "sex = 'all'"),
    has_total(_ESTIMATES, "estimate", _besides("age_group"), "age_group = '16+'", "age_group <> '16-64'"),
    has_total(
        _ESTIMATES, "estimate", _besides("age_group"), "age_group = '16+'", f"not {_IS_BAND} or age_group >= '65'"
    ),
    has_total(
        _ESTIMATES,
        "estimate",
        _besides("area_code"),
        "area_code = 'all'",
        "area_code not in (select area_code from areas where level > 0)",
    ),
    over_areas(_ESTIMATES, "estimate", _besides("area_code")),
    *_by_birth(_ESTIMATES, "estimate", _besides("country_of_birth"), "all"),
    # The three statuses add up to a population, which may be a published control.
    (Term(_ESTIMATES, "estimate", ", ".join(_DOMAIN), where=_LEVEL, sum_is_public=True),),
    over_areas(_BY_BIRTH, "population", "period_end, country_of_birth"),
    *_by_birth(_BY_BIRTH, "population", "period_end, area_code", "total"),
]
ECHOES = [
    Echo(
        _ESTIMATES,
        _ESTIMATES,
        " and ".join([*(f"echo.{name} = source.{name}" for name in _DOMAIN), "echo.measure like '%rate'"]),
    ),
    Echo(
        "labour_market_headline",
        _ESTIMATES,
        "echo.period_end = source.period_end and echo.measure = source.measure and source.age_group = '16-64' "
        "and source.sex = 'all' and source.area_code = 'all' and source.country_of_birth = 'all'",
    ),
    Echo("labour_rti_deviations", _BY_BIRTH, "area_code country_of_birth"),
]
NOT_COUNTS = ["labour_rti_accuracy", "labour_rti_accuracy_published", "labour_survey_growth"]
REVISED = {"labour_market_headline": ["estimate"], _BY_BIRTH: ["population"]}
