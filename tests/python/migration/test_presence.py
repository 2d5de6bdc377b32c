"""The presence rule, the run-in, real codes, and records with flaws."""

from datetime import date, timedelta
from itertools import accumulate

import duckdb
import pandas as pd
import pytest
from dateutil.relativedelta import relativedelta
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.bench_border_flaws import USUAL_FINDINGS, scored
from harness.replay import replay
from popwarehouse.cli import main
from support import CASES, FAULTS, assert_matches_case, grid, write_inputs

STAYS = "+int_border_migrants +int_border_quality"
ESTIMATES = "+migration_notes +migration_profiles +migration_waterfall +migration_headline +int_record_findings"
VISAS = ["person_id", "nationality", "visa_type", "start_date", "end_date"]
CROSSINGS = ["person_id", "crossing_date", "direction"]
START, EXTRACT = date(2010, 1, 1), date(2040, 1, 1)


def estimated(inputs):
    warehouse = replay(ESTIMATES, inputs, draws=200)
    assert warehouse.failing_tests() == []
    return warehouse


def fault(name):
    return {path.stem: pd.read_csv(path) for path in (FAULTS / "migration" / name).iterdir()}


def test_the_worked_case():
    assert_matches_case("border_residence", replay(STAYS, CASES / "border_residence" / "inputs").query)


def migrations(histories, **chosen):
    """Each history is the days spent here, then abroad, and so on, with indefinite leave."""
    crossings = [("nobody", EXTRACT, "arrival")] + [
        (str(who), START + timedelta(day), ("arrival", "departure")[at % 2])
        for who, spells in enumerate(histories)
        for at, day in enumerate([0, *accumulate(spells)])
    ]
    visas = [(str(who), "non_eu", "work", START, None) for who in range(len(histories))]
    inputs = {
        "visas": pd.DataFrame(visas, columns=VISAS),
        "border_crossings": pd.DataFrame(crossings, columns=CROSSINGS),
    }
    rows = replay(STAYS, inputs, **chosen).connection.sql(
        "select person_id, event_date from int_border_migrants order by 2"
    )
    found = rows.fetchall()
    return [[(day - START).days for person, day in found if person == str(who)] for who in range(len(histories))]


def day_by_day(spells, most, span):
    """The days on which residence changes, from a diary of every day."""
    crossings = [0, *accumulate(spells)]
    diary = [(-1) ** at for at, days in enumerate([*spells, span]) for _ in range(days)]
    side, moves = -1, []
    for day in crossings:
        ahead = list(accumulate(diary[day] * each for each in diary[day : day + span]))
        if diary[day] != side and min(ahead) >= 0 and diary[day : day + span].count(diary[day]) >= most:
            side = diary[day]
            moves.append(day)
    return moves


def a_year_apart(moves):
    def lasts(first, last):
        return START + timedelta(last) >= START + timedelta(first) + relativedelta(months=12)

    stays = [
        (first, last) for first, last in zip(moves[::2], [*moves[1::2], 99_999], strict=False) if lasts(first, last)
    ]
    kept = []
    for first, last in stays:
        kept = [*kept[:-1], last] if kept and not lasts(kept[-1], first - 1) else [*kept, first, last]
    return [day for day in kept if day < 99_999]


@pytest.mark.parametrize(
    ("definition", "most", "span"), [("un_12_months", 198, 365), ("12_in_16", 365, 487), ("majority_of_year", 183, 365)]
)
@settings(max_examples=3)
@given(st.randoms(use_true_random=True))
def test_moves_agree_with_a_diary(definition, most, span, random):
    # The UN definition counts a trip of up to a month as time here, which the diary does not.
    lengths = [32, 60, 122, 182, 183, 198, 300, 364, 365, 366, 700] + [1, 10] * (definition != "un_12_months")
    histories = [random.choices(lengths, k=random.randint(0, 9)) for _ in range(200)]
    expected = [day_by_day(spells, most, span) for spells in histories]
    if definition == "un_12_months":
        assert migrations(histories) == list(map(a_year_apart, expected))
    else:
        assert migrations(histories, migration_definition=definition) == expected


def test_trips_seasons_and_exact_years():
    histories = {
        (365,): [0, 365],
        (364,): [],
        (184, 181) * 4 + (184,): [],
        (30, 28) * 8 + (30,): [0, 494],
        (400, 14, 75): [0, 489],
        (400, 365): [0],
        (400, 366): [0, 400, 766],
    }
    assert migrations(list(histories)) == list(histories.values())


def test_a_run_in_is_named_and_withheld():
    warehouse = estimated(FAULTS / "migration" / "run_in")
    assert warehouse.value("select count(*) from migration_headline where period_end < '2019-07-01'") == 0
    assert "not used" in warehouse.value("select message from int_record_findings where check_name like 'border%'")


def test_nationalities_are_grouped_by_a_lookup():
    visas = replay(STAYS, FAULTS / "migration" / "codes_nationality").query("from int_visas order by source_line")
    groups = "non_eu eu british non_eu non_eu non_eu non_eu non_eu eu eu eu non_eu non_eu eu non_eu british british"
    assert visas["nationality"].tolist() == groups.split()
    assert (
        visas["country"][[0, 3, 4]].tolist() == ["India", "India", "Korea (South)"]
        and visas["country"][10:].isna().all()
    )


def test_an_unknown_nationality_is_named_until_the_user_maps_it(tmp_path, capsys):
    tables = fault("codes_nationality")
    tables["visas"].loc[2, "nationality"] = "Indiana"
    inputs = write_inputs(tmp_path, **tables)
    with pytest.raises(duckdb.Error, match=r"visas\.csv, line 4: the nationality indiana is not known"):
        replay(STAYS, inputs)
    assert main(["check", str(inputs)]) == 1 and "visas.csv, line 4" in capsys.readouterr().err

    write_inputs(inputs, record_codes="field,code,means\nnationality,Indiana,USA\nnationality,Norway,Non-EU")
    visas = replay(STAYS, inputs).query("from int_visas").set_index("person_id")
    assert (visas.at["3", "country"], visas.at["10", "nationality"]) == ("United States", "non_eu")
    assert main(["check", str(inputs)]) == 0
    for rows, problem in (
        ("Indiana,Atlantis", "atlantis is no built-in"),
        ("Indiana,USA\nnationality,Indiana,IND", "another line"),
    ):
        with pytest.raises(duckdb.Error, match=rf"record_codes\.csv, line \d: {problem}"):
            replay(STAYS, write_inputs(inputs, record_codes=f"field,code,means\nnationality,{rows}"))


def test_routes_are_grouped_by_a_lookup_and_an_unknown_one_is_a_finding():
    warehouse = estimated(FAULTS / "migration" / "codes_routes")
    reasons = warehouse.query("select reason, list_sort(list(person_id::int)) from int_border_migrants group by all")
    assert {reason: list(people) for reason, people in reasons.values} == {
        "work": [1, 5, 21],
        "study": [2, 7, 8],
        "humanitarian": [3, 4],
        "family": [6, 22, 23],
        "other": [16, 24, 25],
    }
    assert warehouse.value("select (check_name, breakdown, value) from int_record_findings") == (
        "unknown_visa_route",
        "total",
        1,
    )


def test_a_finding_about_no_one_period_does_not_stop_the_build():
    warehouse = replay("+quality_findings", CASES / "border_residence" / "inputs", draws=100)
    assert warehouse.value("select list(check_name) from quality_findings where period_end is null") == [
        "dated_by_leave"
    ]
    assert warehouse.failing_tests() == []


def test_countries_and_unrecorded_migrants_are_in_the_breakdowns(tmp_path):
    arrivals = [
        (f"{year}-{at}", year, code) for year in range(2015, 2023) for at, code in enumerate(["IND"] * 3 + ["NGA"])
    ]
    quarters = grid(
        quarter=["2018-Q3", "2018-Q4"], direction=["in"], nationality=["non_eu"], reason=["asylum", "resettlement"]
    )
    inputs = write_inputs(
        tmp_path,
        visas=pd.DataFrame([(who, code, "work", f"{year}-09-01", None) for who, year, code in arrivals], columns=VISAS),
        border_crossings=pd.DataFrame([(who, f"{year}-09-02", "in") for who, year, _ in arrivals], columns=CROSSINGS),
        unrecorded_migrants=quarters.assign(people=[3, 1, 3, 1]),
    )
    warehouse = estimated(inputs)
    year = warehouse.query(
        "from migration_profiles where period_end = '2019-06-30' and dimension in ('country', 'reason')"
    )
    expected = {"India": 3, "Nigeria": 1, "unknown": 8, "work": 4, "asylum": 6, "humanitarian": 2}
    assert year.set_index("category")["people"].to_dict() == pytest.approx(expected)
    assert "have no figure" in " ".join(warehouse.query("from migration_notes")["message"])
    assert warehouse.value("select min(upper_95 - lower_95) from migration_headline") > 0


@pytest.mark.parametrize(
    ("trial", "finding"),
    [
        ("Visas only from July 2018", "border_earlier_visas"),
        ("Settled people leave, and half visit", None),
        ("A fifth of renewals are late", None),
        ("A tenth of arrivals are missed", "missed_crossings"),
        ("Students start leaving early", "adjustment_drift"),
        ("3% get a second identifier", "dated_by_leave"),
    ],
)
@pytest.mark.slow
def test_a_flaw_is_either_harmless_or_found(trial, finding):
    years, fired = scored(trial, 0, 8_000 if finding == "adjustment_drift" else 2_000)
    if finding:
        assert finding in fired
    else:
        assert fired == USUAL_FINDINGS
    if finding not in ("adjustment_drift", "dated_by_leave"):
        totals = years.groupby("direction")[["estimate", "truth"]].sum()
        # Late visas leave one year to score, of about 900 emigrants, so each ten of them are a point.
        most = 0.02 if finding == "border_earlier_visas" else 0.01
        assert len(totals) == 2 and totals["estimate"].tolist() == pytest.approx(totals["truth"].tolist(), rel=most)
