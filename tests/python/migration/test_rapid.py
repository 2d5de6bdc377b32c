from datetime import date, timedelta

import duckdb
import pandas as pd
import pytest
from dateutil.relativedelta import relativedelta
from hypothesis import given, settings
from hypothesis import strategies as st

from harness.replay import replay
from migration.records import activity, registrations
from support import CASES, assert_matches_case, write_inputs

RAPID = "+int_rapid_events +int_rapid_evidence +int_rapid_quality"
YEARS = range(2014, 2023)


def tax_year(day):
    return day.year + (day > date(day.year, 4, 5))


def reference(arrived, registered, weeks):
    """One person's category and departure, by the rules as they are written."""
    year = tax_year(registered)
    w0, w1, w2 = (weeks.get(year + later, 0) for later in range(3))
    rules = [
        w0 + w1 >= 52,
        (registered - arrived).days // 7 + w0 + w1 >= 52,
        w1 > 0 and w2 > 0,
        w1 > 0 and (date(year, 4, 5) - registered).days // 7 + w1 >= 52,
    ]
    if not any(rules):
        return None, None
    idle = [later for later in YEARS if later > year and not weeks.get(later)]
    return rules.index(True) + 1, max(idle[0] - 1, tax_year(arrived + relativedelta(months=12))) if idle else None


PERSON = st.tuples(
    st.dates(date(2013, 4, 6), date(2020, 4, 6)),
    st.sampled_from([0, 6, 7, 100, 363, 364, 700]),
    st.dictionaries(st.sampled_from(YEARS), st.sampled_from([0, 1, 25, 26, 27, 52])),
)


@settings(max_examples=10)
@given(st.lists(PERSON, min_size=25, max_size=40))
def test_arrivals_agree_with_a_per_person_reference(people):
    people = {
        str(who): (arrived, arrived + timedelta(delay), weeks) for who, (arrived, delay, weeks) in enumerate(people)
    }
    inputs = {
        "rapid_registrations": registrations({who: person[:2] for who, person in people.items()}),
        "rapid_activity": activity(
            {who: person[2] for who, person in people.items()} | {"other": dict.fromkeys(YEARS, 1)}
        ),
    }
    warehouse = replay(RAPID, inputs)
    rows = warehouse.connection.sql(
        "select person_id, long_term_category, departure_tax_year from int_rapid_first_arrivals"
    )
    assert {who: tuple(rest) for who, *rest in rows.fetchall()} == {
        who: reference(*person) for who, person in people.items()
    }
    balances = warehouse.query(
        "select count(*) - count(departure_year) as n from int_rapid_spells where is_long_term group by person_id"
    )
    assert set(balances["n"]) <= {0, 1}


def test_the_worked_case():
    assert_matches_case("rapid_arrivals", replay(RAPID, CASES / "rapid_arrivals" / "inputs").query)


def test_re_arrivals_earlier_residents_and_uk_nationals(tmp_path):
    dates = {
        "back": ("2014-05-01", "2014-05-08"),
        "old": ("2001-05-01", "2001-05-08"),
        "uk": ("2014-05-01", "2014-05-08"),
    }
    people = registrations(dates | {"new": ("2021-12-01", "2021-12-08")})
    people.loc[people["person_id"] == "uk", "nationality"] = "UK"
    weeks = {
        "back": {2015: 45, 2016: 50, 2019: 20, 2020: 40},
        "old": {2015: 52, 2016: 52, 2017: 3},
        "uk": {2015: 52},
        "new": {2022: 15},
    }
    warehouse = replay(RAPID, write_inputs(tmp_path, rapid_registrations=people, rapid_activity=activity(weeks)))
    events = warehouse.connection.sql(
        "select direction, year(month) + 1, people from int_rapid_events order by 2"
    ).fetchall()
    assert events == [("in", 2015, 1), ("out", 2016, 1), ("out", 2017, 1), ("in", 2019, 1), ("out", 2020, 1)]
    assert warehouse.value("select person_id from int_rapid_spells where is_undetermined") == "new"


def test_sixty_weeks_and_conflicting_rows_are_rejected_with_their_person(tmp_path):
    people = registrations(dict.fromkeys("ABC", ("2014-05-01", "2014-05-08")))
    rows = pd.concat(
        [activity({"A": {2015: 45, 2016: 60}, "B": {2015: 45, 2016: 50}, "C": {2015: 52}}), activity({"B": {2016: 9}})]
    )
    inputs = write_inputs(tmp_path, rapid_registrations=people, rapid_activity=rows)
    with pytest.raises(duckdb.Error, match=r"line 3: weeks_employed is not from 0 to 53(.|\n)*line 7: another row"):
        replay(RAPID, inputs)
    warehouse = replay(RAPID, inputs, max_rejected_share=0.5)
    assert warehouse.value("select person_id from int_rapid_first_arrivals") == "C"
    assert warehouse.value("select records from int_rapid_quality where measure = 'registrations_rejected'") == 2
