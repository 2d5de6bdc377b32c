"""One estimate of the final year, and its back-test."""

from dataclasses import replace

import pandas as pd
import pytest

from harness.replay import replay
from popwarehouse.simulate import border, flaws, migrants
from popwarehouse.simulate.lives import immigrants_alone

MARTS = (
    "+migration_headline +migration_estimates +migration_waterfall +migration_profiles +migration_provisional "
    "+migration_back_test +migration_notes +int_record_findings"
)
FINAL_YEAR = "period_end = '2024-06-30' and direction = 'in' and nationality = 'non_eu'"


def built(inputs, **settings):
    warehouse = replay(MARTS, inputs, 1, draws=200, **settings)
    assert warehouse.failing_tests() == []
    return warehouse


def cut(records, day):
    """As they were on that day. A crossing by nobody with a visa marks it as the extract date."""
    last = pd.DataFrame({"person_id": [-1], "crossing_date": pd.Timestamp(day), "direction": "arrival"})
    return {
        "visas": records["visas"].query(f"start_date <= '{day}'"),
        "border_crossings": pd.concat([records["border_crossings"].query(f"crossing_date <= '{day}'"), last]),
    }


def final_year(warehouse, mart="migration_estimates"):
    return warehouse.query(f"from {mart} where period_type = 'year' and {FINAL_YEAR}").iloc[0]


@pytest.fixture(scope="module")
def people():
    return migrants.migrants(immigrants_alone(3, 1_500), 3)


@pytest.fixture(scope="module")
def truth(people):
    return migrants.flows(people).query(
        "nationality == 'non_eu' and direction == 'in' and '2023-07-01' <= month <= '2024-06-01'"
    )


@pytest.fixture(scope="module")
def records(people):
    return cut(border.observe(people, 3, replace(flaws.NONE, short_first_leave=1 / 3)), "2024-06-30")


@pytest.fixture(scope="module")
def best(records):
    return built(records)


def test_those_who_will_extend_their_leave_are_counted_under_their_own_reason(best, truth):
    year = final_year(best)
    assert year["estimate"] == pytest.approx(len(truth), rel=0.02)
    assert year["lower_95"] <= len(truth) <= year["upper_95"]
    for dimension in ("reason", "sex"):
        cells = best.query(f"from migration_profiles where dimension = '{dimension}' and {FINAL_YEAR}")
        expected = truth[dimension].value_counts().to_dict()
        assert cells.set_index("category")["people"].to_dict() == pytest.approx(expected, rel=0.04)


def test_every_mart_gives_the_same_figure(best):
    figures = (
        "select period_type, period_end, direction, nationality, estimate, lower_95, upper_95 from {} order by all"
    )
    pd.testing.assert_frame_equal(
        *(best.query(figures.format(f"migration_{mart}")) for mart in ("estimates", "headline"))
    )
    sums = [
        f"select sum(people) from migration_waterfall where {FINAL_YEAR}",
        f"select sum(people) from migration_breakdown where {FINAL_YEAR}",
        # The breakdown is scaled to the total, which must not hide cells that fail to add up to it.
        "select sum(people) from int_breakdown_cells where year = 2024 and direction = 'in'",
        "select sum(estimate) from migration_provisional where direction = 'in'",
    ]
    assert [best.value(sql) for sql in sums] == pytest.approx([final_year(best)["estimate"]] * len(sums))
    assert final_year(best, "migration_headline")["method"] == "classifier"
    assert best.value("select bool_and(is_replaced) from migration_adjustments where category <> 'all'")


def test_the_papers_ratios_are_a_setting_whose_back_test_shows_what_they_leave_out(records, best, truth):
    ratios = built(records, final_year_method="ratios")
    year = final_year(ratios)
    assert year["estimate"] == final_year(ratios, "migration_headline")["estimate"] < 0.9 * len(truth)
    beside = best.value("select sum(ratio_estimate) from migration_provisional where direction = 'in'")
    assert year["estimate"] == pytest.approx(beside)
    assert ratios.value("select max(relative_miss) from migration_back_test where direction = 'in'") < -0.05
    assert year["upper_95"] > len(truth)
    assert "back_test_miss" in set(ratios.query("from int_record_findings")["check_name"])
    assert "back_test_miss" not in set(best.query("from int_record_findings")["check_name"])
    assert "who will extend it" in " ".join(ratios.query("from migration_notes")["message"])


def test_a_supplied_proportion_replaces_the_classifier_for_its_own_step(records, best):
    supplied = {"adjustment": ["early_leavers"], "direction": "in", "nationality": "non_eu", "proportion": 0.25}
    before, after = (
        each.query(f"from migration_waterfall where {FINAL_YEAR}").set_index("step")["people"]
        for each in (best, built(records | {"migration_proportions": pd.DataFrame(supplied)}))
    )
    assert after["early_leavers"] == pytest.approx(-0.25 * after["raw"])
    assert after["extended_leave"] == pytest.approx(before["extended_leave"]) and before["extended_leave"] > 50


def test_the_back_test_gives_what_a_build_gave_at_the_time(records, best):
    tests = best.query("from migration_back_test")
    assert tests["miss"].abs().sum() < 0.3 * (tests["raw_count"] - tests["known"]).abs().sum()
    tested = tests[tests["extract_date"] == "2021-06-30"].set_index("direction")
    year = "from migration_estimates where period_type = 'year' and period_end = '2021-06-30' and direction <> 'net'"
    then = built(cut(records, "2021-06-30"))
    for column, warehouse in (("estimate", then), ("known", best)):
        expected = warehouse.query(year).set_index("direction")["estimate"].to_dict()
        assert tested[column].to_dict() == pytest.approx(expected, rel=0.01)
    ratios = dict(then.query("select direction, sum(ratio_estimate) from migration_provisional group by all").values)
    assert tested["ratio_estimate"].to_dict() == pytest.approx(ratios, rel=0.01)


def test_an_extract_in_mid_month_counts_that_month_once(records, best):
    months = built(cut(records, "2023-09-15")).query("from migration_provisional where direction = 'in' order by month")
    everyone = best.query("from migration_estimates where period_type = 'month' and direction = 'in'")
    known = everyone.set_index("period_end").at[pd.Timestamp("2022-09-30"), "estimate"]
    assert len(months) == 12 and months["estimate"].iloc[0] == pytest.approx(known, rel=0.05)


def test_an_export_whose_cases_name_no_step_gives_the_same_estimate(records, best):
    earlier_format = """
        update int_border_cases set step = null, sex = null, age = null, area_code = null;
        update int_border_cases set leave_left = 'too_short' where leave_left = 'just_short';
        update int_border_cases set whereabouts = 'leave_ended' where whereabouts = 'overstaying'
    """
    warehouse = built(records, damage={"int_border_cases": earlier_format})
    assert final_year(warehouse)["estimate"] == pytest.approx(final_year(best)["estimate"], rel=0.02)
