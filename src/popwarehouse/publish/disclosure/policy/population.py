from popwarehouse.publish.disclosure.identities import (
    Counts,
    Echo,
    Identity,
    Known,
    Prose,
    Rule,
    Term,
    Withheld,
    equal,
    in_step,
    over_areas,
    within_row,
)

_COMPONENTS, _ESTIMATES, _KEY = "population_components", "population_estimates", "quarter_end, area_code"
_FLOWS, _FORECASTS, _SERIES = "population_flows", "population_forecasts", "area_code, component, direction"
_GROSS = "opening_population closing_population births deaths international_in international_out"
_NET = "net_internal_migration net_international_migration other_change"
_ACCOUNT, _COHORT = "population_account", "year, area_code, sex, age"
_ADJUSTMENTS, _ADMIN, _BACKTEST = "population_account_adjustments", "population_admin_intervals", "population_backtest"
_NEXT_QUARTER = "last_day(quarter_end + interval 3 month), area_code"
_YEAR = "year(quarter_end + interval 6 month)"
_UNBALANCED = "people - balancing_adjustment"
_OFFICIAL, _CROSS_CHECK = "population_official", "population_cross_check"
_NOWCAST_ENDS = f"(select year(max(quarter_end)) from {_ESTIMATES})"
_GROUP = f"(select max(age_from) from {_ESTIMATES} where age_from <= cells.age)"
_FLOW_COLUMNS = {
    "births": "flow = 'births'",
    "deaths": "flow = 'deaths'",
    **{
        f"{flow}_{direction}": f"flow = '{flow}' and direction = '{direction}'"
        for flow in ("internal", "international")
        for direction in ("in", "out")
    },
}


def _forecasts_follow_their_history() -> Identity:
    """Every forecast is a weighted sum of its series' past.

    The simple models have their true weights. The others get arbitrary ones, which are alike wherever the true ones are.
    """
    join = f"""
        inner join (
            select {_SERIES}, quarter_end as ahead, basis = 'annual_forecast' as is_annual,
                model, observations, last_known_period
            from {_FLOWS}
            inner join (
                select distinct {_SERIES}, frequency || '_forecast' as basis, model, observations, last_known_period
                from {_FORECASTS}
            ) using ({_SERIES}, basis)
        ) using ({_SERIES})
    """
    back = "date_diff('quarter', quarter_end, last_known_period)"
    step = "(date_diff('quarter', last_known_period, ahead) - 1)"
    is_same_season = "quarter(quarter_end) = quarter(ahead)"
    arbitrary = f"""0.5 + md5_number_lower(concat_ws('/',
        model, observations, {back} // if(is_annual, 4, 1),
        if(model = 'pooled_share', {step} % 4, {step}) // if(is_annual, 4, 1),
        case when model not in ('linear_trend', 'seasonal_trend', 'pooled_share') then concat({_SERIES}) end
    )) % 1000 / 1000"""
    weight = f"""case
        when is_annual and not {is_same_season} then 0
        when model = 'naive' then ({back} < if(is_annual, 4, 1))::int
        when model = 'seasonal_naive' then ({back} < 4 and {is_same_season})::int
        when model = 'mean' then 1 / observations
        when model = 'seasonal_mean' then ({is_same_season})::int / ((observations - 1 - {back} % 4) // 4 + 1)
        else ({arbitrary}) / observations
    end"""
    is_history = f"{back} between 0 and observations * if(is_annual, 4, 1) - 1 and is_annual = (basis = 'annual_total')"
    return (
        Term(
            _FLOWS,
            "people",
            f"{_SERIES}, quarter_end",
            "-1",
            "basis in ('annual_forecast', 'quarterly_forecast')",
            True,
            from_method=True,
        ),
        Term(_FLOWS, "people", f"{_SERIES}, ahead", weight, is_history, join=join),
    )


RULES: list[Rule] = [
    # The quarterly estimates
    Withheld(_ESTIMATES, "population", "age_from = age_to and basis <> 'official'", unless="release_single_ages"),
    Known(_ESTIMATES, "population", "basis = 'official'"),
    Known(_COMPONENTS, "other_change"),
    Known(_COMPONENTS, "revision"),
    over_areas(_ESTIMATES, "population", "quarter_end, sex, age_from"),
    equal(_KEY, (_ESTIMATES, "population"), (_COMPONENTS, "closing_population")),
    *(over_areas(_COMPONENTS, column, "quarter_end") for column in f"{_GROSS} {_NET} revision".split()),
    within_row(
        _COMPONENTS,
        _KEY,
        f"opening_population + births - deaths + {' + '.join(_NET.split())} + revision - closing_population",
    ),
    within_row(_COMPONENTS, _KEY, "internal_in - internal_out - net_internal_migration"),
    within_row(_COMPONENTS, _KEY, "international_in - international_out - net_international_migration"),
    *(
        (Term(table, column, _NEXT_QUARTER), Term(_COMPONENTS, "opening_population", _KEY, "-1"))
        for table, column in ((_COMPONENTS, "closing_population"), (_ESTIMATES, "population"))
    ),
    *(in_step(_COMPONENTS, column, f"area_code, {_YEAR}", "quarter_end") for column in ("other_change", "revision")),
    # One quarter's share tells the year's growth, and so one end of the year from the other.
    Echo(
        _COMPONENTS,
        _COMPONENTS,
        "echo.area_code = source.area_code and source.closing_population is null and date_diff('month', "
        "source.quarter_end, echo.quarter_end) between -9 and 12 and month(source.quarter_end) = 6",
        only="share_of_annual_growth",
    ),
    Echo("population_intervals", _COMPONENTS, "quarter_end area_code"),
    Echo(_BACKTEST, _COMPONENTS, "area_code"),
    # The cross-check repeats the official totals, and its other figures are made from them.
    over_areas(_CROSS_CHECK, "official_population", "year"),
    (
        Term(_CROSS_CHECK, "official_population", "make_date(year, 6, 30), area_code"),
        Term(_COMPONENTS, "closing_population", _KEY, "-1"),
    ),
    Echo(_CROSS_CHECK, _CROSS_CHECK, "year", keep="official_population"),
    # The flows behind them
    Counts(_FLOWS, "people", size=_UNBALANCED),
    Known(_FLOWS, "people", "basis = 'implied_by_base'"),
    *(
        (Term(_FLOWS, "people", _KEY, where=where), Term(_COMPONENTS, column, _KEY, "-1"))
        for column, where in _FLOW_COLUMNS.items()
    ),
    # A year's total is spread by seasonal shares that any other area shows.
    in_step(
        _FLOWS,
        "people",
        f"{_SERIES}, basis, {_YEAR}",
        "quarter_end",
        f"basis in ('annual_total', 'annual_forecast', 'implied_by_base') and {_UNBALANCED} > 1e-6",
        ratio_of=_UNBALANCED,
    ),
    _forecasts_follow_their_history(),
    Echo(_FORECASTS, _FLOWS, "area_code component direction", keep="observations"),
    # The demographic account and the admin-based estimates
    within_row(_ACCOUNT, _COHORT, "opening_population + births - deaths + moves_in - moves_out - closing_population"),
    (
        Term(
            _ACCOUNT,
            "closing_population",
            f"year + 1, area_code, sex, least(age + 1, (select max(age) from {_ACCOUNT}))",
        ),
        Term(_ACCOUNT, "opening_population", _COHORT, "-1"),
    ),
    *(
        (Term(_ACCOUNT, column, "year, area_code"), Term(_COMPONENTS, column, f"{_YEAR}, area_code", "-1"))
        for column in ("births", "deaths")
    ),
    Echo(_ADJUSTMENTS, _ACCOUNT, "year area_code"),
    # The same source may be one of the account's, whose totals are released.
    (Term(_ADMIN, "admin_count", "year, area_code", sum_is_public=True),),
    # Figures as issued. Editions repeat one another, and the newest one's ages sum to the estimates' groups.
    over_areas(_OFFICIAL, "population", "edition, year, sex, age"),
    in_step(_OFFICIAL, "population", _COHORT, "edition"),
    (
        Term(_OFFICIAL, "population", f"make_date(year, 6, 30), area_code, sex, {_GROUP}", where="is_newest_edition"),
        Term(_ESTIMATES, "population", f"{_KEY}, sex, age_from", "-1"),
    ),
    # A projection begins with the estimates themselves, and then goes on from their flows.
    *(
        Echo(table, source, f"echo.year <= {_NOWCAST_ENDS}")
        for table in ("population_projections", "population_projection_bands")
        for source in (_ESTIMATES, _COMPONENTS, _OFFICIAL)
    ),
    *(Echo("population_projection_components", source, "area_code") for source in (_COMPONENTS, _FLOWS)),
    Prose("quality_findings", "message"),
    # A finding's value is a ratio of its area's figures.
    *(Echo("quality_findings", table, "area_code") for table in (_COMPONENTS, _ESTIMATES, _OFFICIAL)),
]
REVISED = {_ESTIMATES: ["population"], _COMPONENTS: ["closing_population", "births", "deaths", *_NET.split()]}
