from popwarehouse.publish.disclosure.identities import (
    Counts,
    Echo,
    Identity,
    Implied,
    Prose,
    Rule,
    ScaledUp,
    Term,
    Withheld,
    has_total,
    in_step,
    over_areas,
    within_row,
)

_ESTIMATES, _BY_BIRTH = "labour_market_estimates", "labour_population_by_birth"
_CALIBRATION, _PAYROLLS = "labour_calibration", "labour_rti_growth"
_SURVEY, _IS_OWN = "survey_estimates", "not is_default"
_DOMAIN = ("period_end", "sex", "age_group", "area_code", "country_of_birth")
_LEVEL = "measure not like '%rate'"
_IS_BAND = "age_group not in ('16-64', '16+')"
_HAS_BANDS = "area_code = 'all' and country_of_birth = 'all'"
_WEIGHTED = f"{_ESTIMATES} {_SURVEY} labour_market_headline"
_SAME_BIRTH = "echo.area_code = source.area_code and echo.country_of_birth = source.country_of_birth"


def _besides(column: str) -> str:
    return ", ".join(name for name in (*_DOMAIN, "measure") if name != column)


def _by_birth(table: str, column: str, key: str, everyone: str) -> list[Identity]:
    return [
        has_total(table, column, key, f"country_of_birth = '{whole}'", f"country_of_birth in {(whole, *parts)}")
        for whole, parts in ((everyone, ("uk", "non_uk")), ("non_uk", ("eu", "non_eu")))
    ]


def _over_groups(column: str) -> list[Identity]:
    is_top = "area_code not in (select area_code from areas where level > 0)"
    return [
        has_total(_ESTIMATES, column, _besides("sex"), "sex = 'all'"),
        has_total(_ESTIMATES, column, _besides("area_code"), "area_code = 'all'", is_top),
        over_areas(_ESTIMATES, column, _besides("area_code")),
        *_by_birth(_ESTIMATES, column, _besides("country_of_birth"), "all"),
    ]


def _rest(name: str, dimension: str, whole: str, parts: str) -> list[Rule]:
    """Respondents who are in the whole but in none of these parts, and so have no row of their own."""
    key, is_whole = _besides(dimension), f"{dimension} = '{whole}'"
    in_parts = f"sum(respondents) filter ({parts}) over (partition by {key})"
    return [
        Implied(_ESTIMATES, name, f"case when {is_whole} and {_LEVEL} then respondents - {in_parts} end"),
        Counts(_ESTIMATES, name, from_records=True),
        (*has_total(_ESTIMATES, "respondents", key, is_whole, f"{is_whole} or {parts}"), Term(_ESTIMATES, name, key)),
    ]


def _default_measures() -> list[Rule]:
    """They are the rows of labour_market_estimates, and are blanked with them."""
    group = ", ".join(["source.age_group", *(f"nullif(source.{name}, 'all')" for name in ("sex", *_DOMAIN[3:]))])
    same_row = f"echo.period_end = source.period_end and echo.group_name = concat_ws(' | ', {group})"
    return [Echo(_SURVEY, _ESTIMATES, f"{same_row} and echo.measure = source.measure and echo.is_default")]


def _over_breakdowns(column: str) -> Identity:
    """Any two breakdowns of a measure have the same sums over the variables that they share, even if those are none."""
    names = "string_split(breakdown, '; ')"
    codes = f"list_transform({names}, lambda name, i: name || '=' || string_split(group_name, ' | ')[i])"
    shared = f"list_sort(list_filter({codes}, lambda code, i: list_contains(string_split(other, '; '), {names}[i])))"
    return (
        Term(
            _SURVEY,
            column,
            f"period_end, measure, category, least(breakdown, other), greatest(breakdown, other), {shared}",
            "case when breakdown < other then 1 else -1 end",
            f"{_IS_OWN} and breakdown <> other",
            join=f"join (select distinct measure, breakdown as other from {_SURVEY}) using (measure)",
        ),
    )


def _same_as_a_default() -> Identity:
    """A measure of the user's can repeat a figure of labour_market_estimates under any name."""
    twins = f"""(
        select distinct own.rowid as own_row, level.rowid as level_row
        from {_SURVEY} as own
        join {_ESTIMATES} as same on own.period_end = same.period_end and own.contributors = same.respondents
            and abs(own.estimate - same.estimate) <= 1e-9 * abs(same.estimate)
        join {_ESTIMATES} as level on {" and ".join(f"same.{name} = level.{name}" for name in (*_DOMAIN, "respondents"))}
        where not own.is_default and level.{_LEVEL}
    )"""
    return (
        Term(_SURVEY, "contributors", "own_row, level_row", join=f"join {twins} on cells.rowid = own_row"),
        Term(_ESTIMATES, "respondents", "own_row, level_row", "-1", join=f"join {twins} on cells.rowid = level_row"),
    )


def _own_measures() -> list[Rule]:
    """Estimates obey the same sums as the counts of people behind them, and are blanked with those."""
    group = "period_end, breakdown, group_name"
    beyond = f"respondents - lag(respondents) over (partition by {group}, variable_name order by respondents, rowid)"
    rest = f"case when {_IS_OWN} then respondents - contributors end"
    return [
        Counts(_SURVEY, "respondents contributors", _IS_OWN, from_records=True),
        Implied(_SURVEY, "others", rest),
        Counts(_SURVEY, "others", from_records=True),
        within_row(_SURVEY, f"{group}, measure, category", "respondents - contributors - others"),
        # Two measures of one variable whose bases differ by a few people would give those people's values.
        Counts(_SURVEY, "respondents contributors", _IS_OWN, from_records=True, size=beyond),
        *(_over_breakdowns(column) for column in ("respondents", "contributors", "others")),
        # A variable's categories add up to a base that may be published, and measures can share their people.
        (
            Term(
                _SURVEY,
                "contributors",
                f"{group}, variable_name, statistic",
                where=f"{_IS_OWN} and category <> 'all'",
                sum_is_public=True,
            ),
        ),
        *(
            in_step(_SURVEY, column, f"{group}, {column}", "measure, category", _IS_OWN)
            for column in ("respondents", "contributors")
        ),
        _same_as_a_default(),
    ]


def _changes() -> list[Rule]:
    """A change would give away the hidden estimate that it starts from."""
    same = " and ".join(f"echo.{name} = source.{name}" for name in ("measure", "category", "breakdown", "group_name"))
    return [
        Echo(
            _SURVEY,
            _SURVEY,
            f"{same} and source.period_end = {period} and source.estimate is null",
            only=f"{change} {change}_standard_error",
        )
        for change, period in (
            ("change", "echo.change_since"),
            ("annual_change", "last_day(echo.period_end - interval 1 year)"),
        )
    ]


RULES: list[Rule] = [
    # The survey. Its estimates obey the same sums as their respondents, and are blanked with them.
    Counts(_ESTIMATES, "respondents", _LEVEL, from_records=True),
    Counts(_ESTIMATES, "respondents", _LEVEL, size="estimate"),
    *_over_groups("respondents"),
    has_total(_ESTIMATES, "respondents", _besides("age_group"), "age_group = '16+'", "age_group <> '16-64'"),
    has_total(
        _ESTIMATES,
        "respondents",
        _besides("age_group"),
        "age_group = '16+'",
        f"{_HAS_BANDS} and (not {_IS_BAND} or age_group >= '65')",
    ),
    *_rest("over_64", "age_group", "16+", "age_group = '16-64'"),
    *_over_groups("over_64"),
    *_rest("of_unknown_birth", "country_of_birth", "all", "country_of_birth in ('uk', 'non_uk')"),
    *_rest("of_unknown_area", "area_code", "all", "area_code in (select area_code from areas where level = 0)"),
    # The three statuses add up to a population, which may be a published control.
    (Term(_ESTIMATES, "respondents", ", ".join(_DOMAIN), where=_LEVEL, sum_is_public=True),),
    Echo(
        _ESTIMATES,
        _ESTIMATES,
        " and ".join([*(f"echo.{name} = source.{name}" for name in _DOMAIN), "echo.measure like '%rate'"]),
    ),
    ScaledUp(_ESTIMATES, _WEIGHTED, f"select sum(estimate) / sum(respondents) from {_ESTIMATES} where {_LEVEL}"),
    ScaledUp(_SURVEY, _WEIGHTED, f"select sum(estimate) / sum(contributors) from {_SURVEY} where unit = 'people'"),
    *_default_measures(),
    *_own_measures(),
    Withheld(_SURVEY, "estimate", "is_thin", unless="release_thin_estimates"),
    *_changes(),
    Echo(
        "labour_market_headline",
        _ESTIMATES,
        "echo.period_end = source.period_end and echo.measure = source.measure and source.age_group = '16-64' "
        "and source.sex = 'all' and source.area_code = 'all' and source.country_of_birth = 'all'",
    ),
    Echo(
        "labour_survey_growth",
        _ESTIMATES,
        "source.period_end in (echo.period_end, last_day(echo.period_end - interval 1 year)) "
        "and replace(echo.country_of_birth, 'total', 'all') = source.country_of_birth and source.measure = 'employed' "
        "and source.age_group = '16+' and source.sex = 'all' and source.area_code = 'all'",
        only="previous_employment_growth employment_growth",
    ),
    # Controls can overlap in any way, so the others' samples could give a small one away.
    Echo(
        _CALIBRATION,
        _CALIBRATION,
        "echo.period_end = source.period_end and echo.control_number > 0",
        only="respondents effective_sample_size starting_total",
    ),
    Prose("labour_notes", count=r"^(\d+) (?:people|weights) in "),
    # The payroll model. Each year follows from the last by a growth rate or a change that can be worked out.
    over_areas(_BY_BIRTH, "population", "period_end, country_of_birth"),
    *_by_birth(_BY_BIRTH, "population", "period_end, area_code", "total"),
    *(
        in_step(
            _BY_BIRTH,
            "population",
            "area_code, country_of_birth, month(period_end)",
            "period_end",
            f"is_lowest_area and population > 0 and country_of_birth in {births}",
            ratio_of,
        )
        for births, ratio_of in (("('eu', 'non_eu')", "population"), ("('uk')", "1"))
    ),
    Echo(
        _BY_BIRTH,
        _BY_BIRTH,
        f"{_SAME_BIRTH} and echo.period_end = last_day(source.period_end + interval 1 year)",
        only="annual_change growth_rate",
    ),
    Echo("labour_rti_deviations", _BY_BIRTH, _SAME_BIRTH),
    has_total(_PAYROLLS, "employees", "period_end, nationality, estimator", "rti_model = 'national'"),
    has_total(_PAYROLLS, "employees", "period_end, rti_model, rti_area, nationality", "estimator = 'adjusted'"),
    in_step(
        _PAYROLLS,
        "employees",
        "rti_model, rti_area, nationality, estimator, month(period_end)",
        "period_end",
        "employees > 0",
        ratio_of="employees",
    ),
]
REVISED = {"labour_market_headline": ["estimate"], _BY_BIRTH: ["population"]}
