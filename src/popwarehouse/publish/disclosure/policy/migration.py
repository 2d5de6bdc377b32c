from popwarehouse.publish.disclosure.identities import (
    Counts,
    Echo,
    Implied,
    Prose,
    Rule,
    Term,
    difference,
    equal,
    has_total,
    over_flows,
    over_periods,
    with_share,
    within_row,
)

_ESTIMATES, _HEADLINE, _MODELLED = "migration_estimates", "migration_headline", "migration_modelled"
_BREAKDOWN, _PROFILES, _WATERFALL = "migration_breakdown", "migration_profiles", "migration_waterfall"
_SCENARIOS, _PROVISIONAL, _SURVEY = "migration_scenarios", "migration_provisional", "migration_survey_comparison"
_CLASSES, _DEPARTURES = "migration_classification_agreement", "migration_departure_agreement"
_COVERAGE, _DUAL, _QUALITY = "migration_coverage", "migration_dual_system", "migration_quality"
_BACK_TEST = "migration_back_test"
_TRIANGLE = "migration_revision_triangle"
_FLOW, _MONTH = "period_end, direction, nationality", "last_day(month), direction, nationality"
_STRATUM = "tax_year_ending, sex, age_from"
_DIMENSIONS = {"reason": "reason_basis", "sex": "sex_basis", "age_group": "age_basis", "area_code": "area_basis"}
_STRATA = {
    _COVERAGE: ("tax_year_ending, direction", "border_non_eu rapid_non_eu rapid_eu"),
    _DUAL: ("tax_year_ending, nationality", "in_border in_rapid in_both border_only rapid_only"),
}
_GROSS = "direction <> 'net'"
_YEARS = Term(_ESTIMATES, "estimate", _FLOW, "-1", "period_type = 'year'")
_SAME_FLOW = "echo.direction = source.direction and echo.nationality = source.nationality"
_SAME_STRATA = "echo.tax_year_ending = source.tax_year_ending and echo.direction = source.direction"
_SAME_YEAR = "echo.period_end = source.period_end and source.period_type = 'year'"
_SAME_MONTH = f"{_SAME_FLOW} and last_day(echo.month) = source.period_end and source.period_type = 'month'"
_SAME_ROW = " and ".join(f"other.{name} = cells.{name}" for name in _FLOW.split(", "))
_HAS_RECORDS = f"'records' in ({', '.join(_DIMENSIONS.values())})"
# The cells that margins have split from one cell of the records.
_RECORD_CELL = ", ".join(
    [_FLOW, *(f"case when {basis} = 'records' then {name} end" for name, basis in _DIMENSIONS.items())]
)
_IS_SPLIT = f"{_HAS_RECORDS} and 'margins' in ({', '.join(_DIMENSIONS.values())})"
_UNSPLIT = f"sum(people) over (partition by {_RECORD_CELL})"
_IS_FIRST_SHARE = f"rowid = min(rowid) over (partition by {_RECORD_CELL})"
_IS_OUTCOME = "regexp_matches(measure, '^(stays|periods|arrivals|re_arrivals|commuters)')"


def _step(name: str) -> str:
    return f"(select other.people from {_WATERFALL} as other where {_SAME_ROW} and other.step = '{name}')"


def _is_from(source: str) -> str:
    return f"exists (from {_ESTIMATES} as other where {_SAME_ROW} and period_type = 'year' and source = '{source}')"


def _sum_of(column: str, where: str, key: str) -> str:
    return f"sum({column}) filter ({where}) over (partition by {key})"


RULES: list[Rule] = [
    # The estimates
    *(Counts(table, "estimate", _GROSS) for table in (_ESTIMATES, _HEADLINE, _MODELLED, _SCENARIOS)),
    # RAPID's months are modelled from yearly totals, so only its years are counts of records.
    Counts(
        _ESTIMATES, "estimate", f"{_GROSS} and (source = 'border' or source = 'rapid' and period_type = 'year')", True
    ),
    Counts(_HEADLINE, "estimate", f"{_GROSS} and method = 'classifier'", from_records=True),
    # With no undetermined arrivals to add, RAPID's estimate is its raw count times proportions that are released.
    Counts(
        _ESTIMATES,
        "estimate",
        f"{_GROSS} and source = 'rapid' and period_type = 'year' and {_step('undetermined')} = 0 "
        f"and abs({_step('disaggregation')}) < 1",
        from_records=True,
        size=_step("raw"),
    ),
    *(
        identity
        for table, by in ((_ESTIMATES, ""), (_HEADLINE, ""), (_SCENARIOS, "scenario, "))
        for identity in (
            *over_flows(table, "estimate", f"{by}period_type, period_end"),
            *over_periods(table, "estimate", f"{by}direction, nationality"),
        )
    ),
    equal(f"period_type, {_FLOW}", (_ESTIMATES, "estimate"), (_HEADLINE, "estimate")),
    Counts(_WATERFALL, "people", f"{_GROSS} and step = 'raw'"),
    *(
        Counts(_WATERFALL, "people", f"{_GROSS} and step in {steps} and {_is_from(source)}", True, size)
        for source, steps, size in (
            ("border", ("raw", "early_leavers", "extended_leave", "indefinite_leave"), "abs(people)"),
            # The later steps are multiples of these two together.
            ("rapid", ("raw", "undetermined"), _step("raw")),
        )
    ),
    (Term(_WATERFALL, "people", _FLOW), _YEARS),
    *over_flows(_WATERFALL, "people", "period_end, step"),
    Echo(_WATERFALL, _WATERFALL, "period_end direction nationality", only="running_total"),
    Echo(_WATERFALL, _ESTIMATES, f"{_SAME_YEAR} and echo.nationality in (source.nationality, 'total')"),
    within_row(_PROVISIONAL, _MONTH, "by_rule + by_model - estimate"),
    (Term(_PROVISIONAL, "estimate", _MONTH), Term(_HEADLINE, "estimate", _FLOW, "-1", "period_type = 'month'")),
    Echo(_PROVISIONAL, _ESTIMATES, _SAME_MONTH),
    Echo(_PROVISIONAL, _HEADLINE, _SAME_MONTH),
    *with_share("migration_provisional_calibration", "cases", "observed_share"),
    within_row(_BACK_TEST, "extract_date, direction, nationality", "known + miss - estimate"),
    # What is known of a year is all but the sum of its months, so it would give away any one of them that is hidden.
    *(
        Echo(_BACK_TEST, table, f"{_SAME_FLOW} and source.period_end - echo.extract_date between -365 and 31")
        for table in (_ESTIMATES, _WATERFALL)
    ),
    Echo(_BACK_TEST, _BACK_TEST, "direction nationality", only="added_error"),
    # The survey, and the model of it
    Counts(_MODELLED, "survey_estimate", _GROSS),
    *(identity for column in ("estimate", "survey_estimate") for identity in over_flows(_MODELLED, column, "month")),
    *(
        (Term(_MODELLED, column, _MONTH), Term(table, "estimate", _FLOW, "-1", f"period_type = 'month' and {where}"))
        for column, table, where in (
            ("estimate", _HEADLINE, "true"),
            ("estimate", _SCENARIOS, "is_published"),
            ("survey_estimate", _ESTIMATES, "true"),
            ("survey_estimate", _HEADLINE, "method = 'published'"),
        )
    ),
    Echo(_SCENARIOS, _SCENARIOS, "period_type period_end direction nationality", only="difference_from_published"),
    Echo("migration_model_components", _MODELLED, "month direction"),
    (
        Term(_MODELLED, "survey_estimate", "year(month + interval 6 month), direction, nationality"),
        Term(_SURVEY, "survey_estimate", "year(period_end), direction, nationality", "-1"),
    ),
    Echo(_SURVEY, _ESTIMATES, f"{_SAME_FLOW} and {_SAME_YEAR}"),
    Echo(_SURVEY, _SURVEY, "direction nationality", only="excess_spread"),
    # Each vintage is close to the others and to the headline, so one hidden figure takes them all with it.
    Counts(_TRIANGLE, "estimate", f"{_GROSS} and source <> 'official_migration'"),
    Echo(_TRIANGLE, _TRIANGLE, "source"),
    *(Echo(_TRIANGLE, table, "echo.source = 'ips_monthly'") for table in (_HEADLINE, _MODELLED, _ESTIMATES)),
    # The breakdowns
    Counts(_BREAKDOWN, "people", is_share=True),
    Counts(_BREAKDOWN, "people", _HAS_RECORDS, from_records=True, is_share=True),
    Counts(_BREAKDOWN, "people", _HAS_RECORDS, from_records=True, size=_UNSPLIT),
    Implied(_BREAKDOWN, "unsplit", f"case when {_IS_SPLIT} and {_IS_FIRST_SHARE} then {_UNSPLIT} end"),
    (
        Term(_BREAKDOWN, "people", "rowid", "-1", _IS_SPLIT, from_method=True),
        Term(
            _BREAKDOWN,
            "unsplit",
            "share_row",
            "share",
            join=f"""inner join (
                select rowid as share_row, min(rowid) over (partition by {_RECORD_CELL}) as first_row,
                    people / {_UNSPLIT} as share
                from {_BREAKDOWN}
            ) on first_row = cells.rowid""",
        ),
    ),
    Counts(_PROFILES, "people", "basis = 'records'", from_records=True),
    (Term(_BREAKDOWN, "people", _FLOW), _YEARS),
    *((Term(_PROFILES, "people", _FLOW, where=f"dimension = '{name}'"), _YEARS) for name in (*_DIMENSIONS, "country")),
    *(
        (
            Term(_BREAKDOWN, "people", f"{_FLOW}, {name}"),
            Term(_PROFILES, "people", f"{_FLOW}, category", "-1", f"dimension = '{name}'"),
        )
        for name in _DIMENSIONS
    ),
    # The two sources of records, side by side
    *difference(_DUAL, f"nationality, {_STRATUM}", "border_only", "in_border - in_both"),
    *difference(_DUAL, f"nationality, {_STRATUM}", "rapid_only", "in_rapid - in_both"),
    *(
        has_total(table, column, key, "sex = 'total'")
        for table, (key, columns) in _STRATA.items()
        for column in columns.split()
    ),
    *(
        (
            Term(_DUAL, column, _STRATUM, where=f"nationality = '{nationality}'"),
            Term(_COVERAGE, copy, _STRATUM, "-1", "direction = 'in'"),
        )
        for column, nationality, copy in (
            ("in_border", "non_eu", "border_non_eu"),
            ("in_rapid", "non_eu", "rapid_non_eu"),
            ("in_rapid", "eu", "rapid_eu"),
        )
    ),
    # A pooled stratum's coverage is that of its year's total.
    Echo(
        _COVERAGE,
        _COVERAGE,
        f"{_SAME_STRATA} and echo.is_pooled and source.sex = 'total'",
        keep=_STRATA[_COVERAGE][1],
    ),
    # The total's bounds weigh each stratum by its own coverage, so they are a second equation in the hidden counts.
    Echo(_COVERAGE, _COVERAGE, f"{_SAME_STRATA} and echo.sex = 'total'", only="coverage_lower_95 coverage_upper_95"),
    # These give the total's estimate unrounded, which is precise enough to search for its strata's counts.
    Echo(
        _DUAL,
        _DUAL,
        "echo.tax_year_ending = source.tax_year_ending and echo.nationality = source.nationality and echo.sex = 'total'",
        only="border_coverage rapid_coverage",
    ),
    # Shares imply the total, so a small cell takes its whole group with it.
    *(
        Counts(
            _CLASSES,
            "people",
            from_records=True,
            size=_sum_of("people", f"is_long_term_at_border {sign} is_long_term_in_rapid", "nationality"),
        )
        for sign in ("=", "<>")
    ),
    Echo(_CLASSES, _CLASSES, "nationality", keep="agreement"),
    Echo(_DEPARTURES, _DEPARTURES, "reason has_departure_crossing"),
    *with_share("migration_field_errors", "checked", "error_rate"),
    # What became of people is protected. What became of a file's rows is not.
    Counts(_QUALITY, "records", _IS_OUTCOME, from_records=True),
    Prose("migration_notes", count=r"^(\d+) weekly commuters"),
    *(
        Counts(
            _QUALITY,
            "records",
            f"starts_with(measure, '{whole}_')",
            from_records=True,
            size=_sum_of("records", f"measure = '{whole}'", "source") + " - records",
        )
        for whole in ("stays", "periods")
    ),
    (Term(_QUALITY, "records", "source", where="starts_with(measure, 'arrivals')", sum_is_public=True),),
    has_total(
        _QUALITY, "records", "source", "measure = 'periods'", "measure in ('periods', 'periods_unused', 'stays')"
    ),
    Echo(
        "quality_findings",
        _HEADLINE,
        "echo.subject = 'migration' and source.period_type = 'year' and year(echo.period_end) - year(source.period_end) in (0, 1)",
    ),
]
REVISED = {table: ["estimate"] for table in (_ESTIMATES, _HEADLINE, _MODELLED)}
