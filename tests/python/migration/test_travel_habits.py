"""Residents who are away when the records begin, second passports, new citizens and weekly commuters."""

from dataclasses import replace
from datetime import date, timedelta

import duckdb
import pandas as pd
import pytest

from benchmarks.bench_border_flaws import years_to_september
from harness.replay import replay
from popwarehouse.simulate import border, flaws, migrants, travel_habits
from popwarehouse.simulate.lives import immigrants_alone
from support import write_inputs

MARTS = "+migration_headline +migration_estimates +migration_notes +int_record_findings"
LINKS = "person_id,linked_id,naturalised_on\n"


def recorded(visas, journeys):
    """Records from July 2016 to June 2024. Each identifier's crossings alternate, from the direction given."""
    crossings = [("nobody", "2016-07-01", "arrival"), ("nobody", "2024-06-30", "departure")] + [
        (who, str(day), ("arrival", "departure")[(at + (first == "departure")) % 2])
        for who, (first, *days) in journeys.items()
        for at, day in enumerate(days)
    ]
    leave = [(who, "non_eu", "work", start, end) for who, (start, end) in visas.items()]
    return {
        "visas": pd.DataFrame(leave, columns=["person_id", "nationality", "visa_type", "start_date", "end_date"]),
        "border_crossings": pd.DataFrame(crossings, columns=["person_id", "crossing_date", "direction"]),
    }


def moves(inputs, **settings):
    warehouse = replay("+int_border_migrants", inputs, 1, **settings)
    return warehouse.connection.sql(
        "select person_id, direction, event_date::varchar, nationality from int_border_migrants order by 1, 3"
    ).fetchall()


def test_older_leave_shows_a_resident_who_was_away_when_the_records_began():
    visas = dict.fromkeys(["student", "visitor", "back_from_years_abroad"], ("2014-09-01", "2020-10-30"))
    journeys = {
        "student": ("arrival", "2016-09-20", "2017-07-10"),
        "visitor": ("arrival", "2016-09-20", "2016-10-20"),
        "back_from_years_abroad": ("arrival", "2017-09-20", "2019-07-10"),
        "newcomer": ("arrival", "2016-09-20", "2017-07-10"),
    }
    assert moves(recorded(visas | {"newcomer": ("2016-06-25", "2017-10-30")}, journeys)) == [
        ("back_from_years_abroad", "in", "2017-09-20", "non_eu"),
        ("back_from_years_abroad", "out", "2019-07-10", "non_eu"),
        ("student", "out", "2017-07-10", "non_eu"),
    ]


@pytest.mark.parametrize("rule", ["presence", "visa_periods"])
def test_links_join_a_chain_of_passports_and_a_citizen_leaves_as_british(rule, tmp_path):
    records = recorded(
        {"old": ("2017-01-01", "2021-12-31"), "settler": ("2017-01-01", None)},
        {
            "old": ("arrival", "2017-01-10", "2019-03-01"),
            "new": ("arrival", "2019-03-10", "2020-03-01"),
            "newest": ("arrival", "2020-03-10", "2021-12-01"),
            "settler": ("arrival", "2017-01-10", "2022-05-01"),
        },
    )
    assert ("old", "out", "2019-03-01", "non_eu") in moves(records, border_rule=rule)
    links = LINKS + "newest,new,\nold,new,\nsettler,,2022-01-01"
    assert moves(write_inputs(tmp_path, **records, linked_identifiers=links), border_rule=rule) == [
        ("old", "in", "2017-01-10", "non_eu"),
        ("old", "out", "2021-12-01", "non_eu"),
        ("settler", "in", "2017-01-10", "non_eu"),
        ("settler", "out", "2022-05-01", "british"),
    ]


def test_someone_back_on_another_passport_does_not_go_when_their_visa_ends(tmp_path):
    journeys = {"a": ("arrival", "2017-01-10", "2019-03-01"), "b": ("arrival", "2019-03-10")}
    records = recorded({"a": ("2017-01-01", "2019-12-31")}, journeys)
    inputs = write_inputs(tmp_path, **records, linked_identifiers=LINKS + "a,b,")
    assert moves(inputs) == [("a", "in", "2017-01-10", "non_eu")]


@pytest.mark.parametrize(
    ("rows", "problem"),
    [
        ("a,,", "line 2: the row has neither"),
        ("a,NA,2020-01-01", "line 2: linked_id is a mark for a missing value"),
        ("\n".join(f"p{number},unknown," for number in range(10)), r"line \d+: .* more than 10 identifiers"),
        (
            "\n".join(f"p{number:02},p{number + 1:02}," for number in range(30)),
            r"line \d+: .* more than 10 identifiers",
        ),
    ],
)
def test_links_that_cannot_be_right_are_refused(rows, problem, tmp_path):
    records = recorded({"a": ("2017-01-01", None)}, {"a": ("arrival", "2017-01-10")})
    with pytest.raises(duckdb.Error, match=rf"linked_identifiers\.csv, {problem}"):
        moves(write_inputs(tmp_path, **records, linked_identifiers=LINKS + rows))


def working_weeks(weeks):
    """Monday and Friday of each."""
    return [date(2018, 1, 8) + timedelta(7 * week + day) for week in range(weeks) for day in (0, 4)]


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({}, {"works_abroad": ["in"]}),
        # Four nights in seven are most of a year, but not 12 months in 16.
        (
            {"migration_definition": "majority_of_year"},
            {"works_here": ["in", "out"], "works_abroad": ["in", "out", "in"]},
        ),
        ({"migration_definition": "12_in_16"}, {"works_abroad": ["in"]}),
    ],
)
def test_weekly_commuters_under_each_definition(settings, expected):
    records = recorded(
        dict.fromkeys(["works_here", "works_abroad"], ("2016-07-01", "2030-01-01")),
        {
            "works_here": ("arrival", *working_weeks(100)),
            "works_abroad": ("arrival", "2016-08-01", *working_weeks(100)),
        },
    )
    # One missed departure must not leave a commuter here for good.
    records["border_crossings"] = records["border_crossings"].drop(103)
    found = {}
    for who, direction, *_ in moves(records, **settings):
        found.setdefault(who, []).append(direction)
    assert found == expected


@pytest.fixture(scope="module")
def people():
    return migrants.migrants(immigrants_alone(4, 1_500), 4)


def scored(people, records, **settings):
    warehouse = replay(MARTS, records, 1, draws=200, **settings)
    assert warehouse.failing_tests() == []
    years = years_to_september(warehouse, people).query("period_end < '2024-09-30'").sort_values("period_end")
    return warehouse, years.query("direction == 'out'"), set(warehouse.query("from int_record_findings")["check_name"])


def test_the_first_year_is_whole_by_presence_and_flagged_by_the_papers_rule(people):
    records = border.observe(people, 4, replace(flaws.NONE, summers_at_home=1))
    first_year = "from migration_headline where period_type = 'year' and direction = 'out' order by period_end limit 1"
    warehouse, _, fired = scored(people, records)
    year = warehouse.query(first_year).iloc[0]
    months = migrants.true_months(people).query("nationality == 'non_eu' and direction == 'out'").set_index("month")
    truth = months["people"].loc[: year["period_end"]].iloc[-12:].sum()
    assert year["estimate"] == pytest.approx(truth, rel=0.03)
    assert year["status"] == "final" and "border_first_year" not in fired

    warehouse, _, fired = scored(people, records, border_rule="visa_periods")
    assert warehouse.query(first_year).at[0, "status"] == "provisional" and "border_first_year" in fired


@pytest.mark.parametrize(("second_passports", "fires"), [(0, False), (0.5, True)])
def test_vanishing_residents_are_doubted_only_beyond_what_sound_records_show(people, second_passports, fires):
    records = border.observe(people, 4, replace(flaws.NONE, second_passports=second_passports))
    records.pop("linked_identifiers", None)
    found = replay("+int_record_findings", records, 1, draws=200).query("from int_record_findings")
    assert ("vanishing_residents" in set(found["check_name"])) == fires


def test_vanishing_residents_are_named_until_links_mend_them(people):
    habits = replace(flaws.NONE, second_passports=0.03, new_citizens=0.02, weekly_commuters=0.03)
    records = border.observe(people, 4, habits)
    warehouse, linked, fired = scored(people, records)
    assert "vanishing_residents" not in fired
    assert linked["estimate"].sum() == pytest.approx(linked["truth"].sum(), rel=0.01)
    commuters = records["visas"]["person_id"].between(travel_habits.COMMUTERS, travel_habits.COMMUTERS + 10**6).sum()
    counted = warehouse.value("select records from migration_quality where measure = 'commuters_living_abroad'")
    assert 0.9 * commuters < counted <= commuters
    assert f"{counted} weekly commuters spend their weekends abroad" in str(
        warehouse.query("from migration_notes").values
    )

    # Links in another format match nothing, so they must not pass for a check.
    records["linked_identifiers"] = records["linked_identifiers"].assign(linked_id=lambda rows: -rows["linked_id"])
    warehouse, unlinked, fired = scored(people, records)
    notes = " ".join(warehouse.query("from migration_notes")["message"])
    assert "written in the same way" in notes and "come back on another passport" in notes
    assert unlinked["estimate"].sum() > 1.015 * unlinked["truth"].sum()
    assert unlinked["truth"].between(unlinked["lower_95"], unlinked["upper_95"]).mean() >= 0.8

    warehouse, vouched_for, _ = scored(people, records, vanished_resident_share=0)
    assert "another passport" not in " ".join(warehouse.query("from migration_notes")["message"])
    assert (vouched_for["lower_95"].to_numpy() > unlinked["lower_95"].to_numpy()).all()
