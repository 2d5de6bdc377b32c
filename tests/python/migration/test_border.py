from datetime import date, timedelta

import duckdb
import pandas as pd
import pytest
from dateutil.relativedelta import relativedelta
from hypothesis import given, settings
from hypothesis import strategies as st

from harness.replay import replay
from support import CASES, assert_matches_case, case_settings, write_inputs

BORDER = "+int_border_events +int_border_evidence +int_border_quality"
EXTRACT = date(2023, 6, 30)
YEAR = relativedelta(months=12)
VISAS = "person_id,nationality,visa_type,start_date,end_date\n"
CROSSINGS = "person_id,crossing_date,direction\n"


def build(folder, visas, crossings, **settings):
    inputs = write_inputs(folder, visas=VISAS + visas, border_crossings=CROSSINGS + crossings)
    return replay(BORDER, inputs, **case_settings("visa_stays") | settings)


def quality(warehouse):
    return warehouse.query("from int_border_quality").set_index("measure")["records"]


def test_the_worked_case():
    warehouse = replay(BORDER, CASES / "visa_stays" / "inputs", **case_settings("visa_stays"))
    assert_matches_case("visa_stays", warehouse.query)


def reference_stays(visas, crossings):
    """One person's stays, by the rules as they are written, with a loop."""
    periods = []
    for start, end in sorted(
        (start, end or date.max - timedelta(800)) for kind, start, end in visas if kind != "visit"
    ):
        if periods and start <= periods[-1][1] + timedelta(1):
            periods[-1][1] = max(periods[-1][1], end)
        else:
            periods.append([start, end])
    stays = []
    for start, end in periods:
        inside = sorted({(day, way) for day, way in crossings if start <= day <= min(end, EXTRACT)})
        days = [day for day, _ in inside]
        ways = [way for day, way in inside if days.count(day) == 1] or ["arrival", "departure"]
        if inside:
            first = days[0] if ways[0] == "arrival" else start
            last = days[-1] if ways[-1] == "departure" and end <= EXTRACT else end
            stays.append((first, last, last >= first + YEAR))
    joined = [False, *(a[2] and b[2] and b[0] <= a[1] + YEAR for a, b in zip(stays, stays[1:], strict=False)), False]  # noqa: RUF007
    return [
        (first, is_long, is_long and not joined[at], is_long and last <= EXTRACT and not joined[at + 1])
        for at, (first, last, is_long) in enumerate(stays)
    ]


# A coarse grid of days makes ties, touching visas and exact years common.
DAYS = st.builds(
    lambda n, shift: date(2016, 2, 29) + relativedelta(months=6 * n, days=shift), st.integers(0, 16), st.integers(0, 1)
)
VISA = st.builds(
    lambda kind, days, is_open: (kind, min(days), None if is_open == 0 else max(days)),
    st.sampled_from(["work", "study", "visit"]),
    st.tuples(DAYS, DAYS),
    st.integers(0, 9),
)
PERSON = st.tuples(
    st.lists(VISA, min_size=1, max_size=4),
    st.lists(st.tuples(DAYS, st.sampled_from(["arrival", "departure"])), min_size=1, max_size=9),
)


@settings(max_examples=12)
@given(st.lists(PERSON, min_size=25, max_size=40))
def test_stays_agree_with_a_per_person_reference(people):
    visas = [(str(who), "non_eu", *visa) for who, (held, _) in enumerate(people) for visa in held]
    crossings = [(str(who), *crossing) for who, (_, made) in enumerate(people) for crossing in made]
    inputs = {
        "visas": pd.DataFrame(visas, columns=VISAS.strip().split(",")),
        "border_crossings": pd.DataFrame(crossings, columns=CROSSINGS.strip().split(",")),
    }
    query = "select person_id, stay_start, is_long_term, is_immigration, is_emigration from int_visa_stays order by 2"
    stays = replay(BORDER, inputs, **case_settings("visa_stays")).connection.sql(query).fetchall()
    for who, person in enumerate(people):
        own = [stay[1:] for stay in stays if stay[0] == str(who)]
        assert own == reference_stays(*person)
        assert sum(stay[2] - stay[3] for stay in own) in (0, 1)


def test_every_record_is_accounted_for(tmp_path):
    visas = "A,non_eu,work,2020-01-01,\nA,non_eu,work,2020-01-01,\nB,non_eu,Long-term visit,2020-01-01,2030-01-01\nC,eu,study,2020-01-01,2022-01-01"
    crossings = "A,2020-02-01,in\nA,2020-02-01,in\nA,2021-01-01,out\nA,2021-01-01,in\nB,2020-02-01,in\nZ,2020-02-01,in\nA,2024-01-01,out"
    warehouse = build(tmp_path, visas, crossings)
    assert warehouse.connection.sql("select stay_end, is_immigration, abroad_since from int_visa_stays").fetchall() == [
        (None, True, None)
    ]
    counts = quality(warehouse)
    assert counts[["visas_duplicated", "visas_for_visits", "visas_used", "periods_unused"]].tolist() == [1, 1, 2, 1]
    assert counts.filter(like="crossings_").drop("crossings_rejected").to_dict() == {
        "crossings_read": 7,
        "crossings_duplicated": 1,
        "crossings_after_extract": 1,
        "crossings_without_visa": 2,
        "crossings_used": 3,
    }


def test_an_impossible_visa_stops_the_build_unless_a_share_is_allowed(tmp_path):
    visas = "A,non_eu,work,2020-01-01,2022-01-01\nB,non_eu,work,2020-01-01,2019-01-01"
    with pytest.raises(duckdb.Error, match=r"visas\.csv, line 3: the visa ends before it starts \(1 of 2 rows"):
        build(tmp_path, visas, "A,2020-02-01,in")
    warehouse = build(tmp_path, visas, "A,2020-02-01,in", max_rejected_share=0.5)
    assert warehouse.value("select source_line from int_border_rejects") == 3
    assert quality(warehouse)["visas_rejected"] == 1
