import duckdb
import numpy as np
import pandas as pd
import pytest
from scipy import stats

from benchmarks.bench_provisional import errors, scored
from harness.dbt_run import manifest
from harness.replay import replay
from migration.records import activity, registrations
from popwarehouse.simulate import border, flaws, identities, migrants, migration_sources
from popwarehouse.simulate.lives import immigrants_alone
from support import grid

COVERAGE = (
    "+migration_coverage +migration_dual_system +migration_classification_agreement +migration_departure_agreement"
)
ERRORS = "+migration_field_errors +migration_arrival_errors"


@pytest.fixture(scope="module")
def people():
    return migrants.migrants(immigrants_alone(2, 800), 2)


@pytest.mark.slow
def test_the_classifier_beats_the_ratios_month_by_month():
    months = errors(scored(0, "2024-03-31")[0]).query("Period == 'Month'")
    # One extract is a noisy measure: this seed gives 0.64, and the next two give 0.47 and 0.45.
    assert months["Classifier"].sum() < 0.7 * months["Ratios"].sum()


def test_a_training_case_knows_nothing_after_its_own_extract(people):
    records, then = border.observe(people, 2, flaws.NONE), "2022-09-30"
    ends = pd.DataFrame({"person_id": 0, "crossing_date": pd.to_datetime([then, "2024-09-30"]), "direction": "arrival"})
    records["border_crossings"] = pd.concat([records["border_crossings"], ends.assign(person_id=-1)])
    cut = {
        "visas": records["visas"].query(f"start_date <= '{then}'"),
        "border_crossings": records["border_crossings"].query(f"crossing_date <= '{then}'"),
    }
    query = """
        select * exclude (country, sex, age, area_code, base, events), sum(base) from int_border_cases
        where year = 2022 group by all order by all
    """
    later, earlier = (
        replay("+int_border_cases", inputs, border_rule="visa_periods").query(query) for inputs in (records, cut)
    )
    assert len(later) > 50
    pd.testing.assert_frame_equal(later, earlier)
    # By presence, who was resident a year before is known with hindsight, which moves a few cases.
    query = "select person_id, direction, event_date, is_counted from int_presence_views where year(as_at) = 2022"
    later, earlier = (
        set(replay("+int_border_cases", inputs).connection.sql(query).fetchall()) for inputs in (records, cut)
    )
    assert len(later ^ earlier) < 0.02 * len(later)


def test_the_headline_names_each_months_best_estimate(people):
    inputs = {name: rows for name, rows in migration_sources.observe(people, 2).items() if not name.endswith("persons")}
    warehouse = replay(
        "+migration_headline +migration_survey_comparison",
        inputs,
        draws=100,
        ssm_scenario="one_for_one",
        confirmation_months=18,
    )
    months = warehouse.query("from migration_headline where period_type = 'month' and direction = 'in'").set_index(
        ["nationality", "period_end"]
    )
    expected = {
        ("non_eu", "2023-03-31"): ["final", "border"],
        ("non_eu", "2023-04-30"): ["provisional", "border"],
        ("non_eu", "2024-09-30"): ["provisional", "classifier"],
        ("british", "2020-05-31"): ["modelled", "model"],
        ("eu", "2024-07-31"): ["modelled", "model"],
        ("total", "2019-01-31"): ["final", "mixed"],
    }
    assert {key: months.loc[key, ["status", "method"]].tolist() for key in expected} == expected
    compared = warehouse.query("from migration_survey_comparison where direction = 'in'")
    assert pd.Timestamp("2020-06-30") not in set(compared["period_end"]) and compared["z_score"].abs().median() < 1.5


def two_sources():
    """In one year the border sees non-EU people 0 to 79, and RAPID sees 40 to 89, with 30 EU nationals."""
    ids = [str(number) for number in range(120)]
    visas = pd.DataFrame({"person_id": ids[:80], "nationality": "non_eu", "visa_type": "work"})
    visas = visas.assign(start_date=pd.Timestamp("2016-06-01"), end_date=pd.Timestamp("2018-05-31"))
    crossings = [
        visas[["person_id"]].assign(crossing_date=pd.Timestamp(day), direction=way)
        for day, way in (("2016-06-02", "arrival"), ("2018-05-01", "departure"))
    ]
    edges = pd.DataFrame(
        {"person_id": "x", "crossing_date": pd.to_datetime(["2015-01-01", "2022-01-01"]), "direction": "arrival"}
    )
    people = registrations(dict.fromkeys(ids[40:], ("2016-06-02", "2016-07-01"))).assign(
        nationality=["non_eu"] * 50 + ["eu"] * 30
    )
    return {
        "visas": visas,
        "border_crossings": pd.concat([*crossings, edges]),
        "rapid_registrations": people,
        "rapid_activity": activity(
            {who: {2017: 39, 2018: 52, 2019: 4} for who in ids[40:]} | {"x": dict.fromkeys(range(2016, 2023), 1)}
        ),
        "person_links": pd.DataFrame({"border_person_id": ids[40:80], "rapid_person_id": ids[40:80]}),
    }


def test_coverage_and_the_dual_system_by_hand():
    warehouse = replay(COVERAGE, two_sources())
    coverage = warehouse.query("from migration_coverage where direction = 'in' and sex = 'total'").iloc[0]
    assert (coverage["coverage"], coverage["eu_estimate"]) == pytest.approx((50 / 80, 48))
    dual = warehouse.query("from migration_dual_system where sex = 'total'").iloc[0]
    assert dual["estimate"] == pytest.approx(81 * 51 / 41 - 1)
    assert dual["standard_error"] == pytest.approx(np.sqrt(81 * 51 * 40 * 10 / (41**2 * 42)))
    assert warehouse.value("select (people, agreement) from migration_classification_agreement") == (40, 1)
    assert warehouse.value("select rapid_departure from migration_departure_agreement") == "same_year"


@pytest.mark.parametrize("source", ["visas", "rapid_registrations"])
def test_a_trait_that_one_source_lacks_makes_no_strata(source):
    inputs = two_sources()
    numbers = inputs[source]["person_id"].astype(int)
    inputs[source] = inputs[source].assign(sex=np.where(numbers % 2, "male", "female"), birth_year=1920 + numbers % 80)
    warehouse = replay(COVERAGE, inputs)
    dual = warehouse.query("from migration_dual_system")
    assert dual["estimate"].tolist() == pytest.approx([81 * 51 / 41 - 1] * 2)
    coverage = warehouse.query("from migration_coverage where direction = 'in' order by sex")
    assert coverage["sex"].tolist() == ["both", "total"] and coverage["eu_estimate"].tolist() == pytest.approx([48] * 2)


def test_a_person_linked_twice_is_refused():
    inputs = two_sources()
    inputs["person_links"].loc[0, "rapid_person_id"] = "41"
    with pytest.raises(duckdb.Error, match="also linked to someone else"):
        replay(COVERAGE, inputs)


@pytest.mark.slow
def test_splink_finds_the_links_whatever_the_order(people):
    inputs = {name: rows for name, rows in migration_sources.observe(people, 2).items() if name.endswith("persons")}
    query = "from int_person_links where is_accepted order by all"
    links = replay("+int_person_links", inputs).query(query)
    true_links = len(inputs["border_persons"].merge(inputs["rapid_persons"], on="person_id"))
    assert (links["border_person_id"] == links["rapid_person_id"]).sum() > 0.98 * max(true_links, len(links))
    reversed_links = replay("+int_person_links", {name: rows[::-1] for name, rows in inputs.items()}).query(query)
    pd.testing.assert_frame_equal(links, reversed_links, check_exact=True)


def test_only_the_linkage_reads_identifying_fields():
    readers = {
        node.name
        for node in manifest().nodes.values()
        if any(parent.endswith("_persons") and ".stg_" in parent for parent in node.depends_on_nodes)
    }
    assert readers == {"int_link_candidates"}


def test_field_errors_have_wilson_intervals_and_date_errors_are_recovered():
    people = registrations({str(number): ("2016-06-02", "2016-07-01") for number in range(3_000)})
    people = people.assign(sex="male", birth_year=1990, arrival_date=pd.to_datetime(people["arrival_date"]))
    inputs = identities.error_checks(people, 0, 3_000)
    warehouse = replay(ERRORS, inputs | {"rapid_registrations": people})
    wrong = (inputs["benchmark_sample"]["birth_year"] != 1990).sum()
    expected = stats.binomtest(wrong, 3_000).proportion_ci(method="wilson")
    assert warehouse.value(
        "select (lower_95, upper_95) from migration_field_errors where field = 'birth_year'"
    ) == pytest.approx(expected, abs=1e-5)
    for row in warehouse.query("from migration_arrival_errors").itertuples():
        assert (row.bias_days, row.error_days) == pytest.approx(identities.ARRIVAL_RECORDS[row.indicator], abs=4)


def test_two_indicators_are_too_few():
    rows = grid(person_id=map(str, range(50)), indicator=["a", "b"]).assign(arrival_date=pd.Timestamp("2020-01-01"))
    with pytest.raises(duckdb.Error, match="three or more indicators"):
        replay(ERRORS, {"arrival_indicators": rows})
