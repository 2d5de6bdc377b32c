import duckdb
import numpy as np
import pandas as pd
import pytest

from harness.replay import replay
from popwarehouse.simulate import study
from support import CASES, assert_matches_case, assert_same_tables, case_inputs, grid, shuffled, write_inputs

CASE = case_inputs("ls_attrition")
COUNTS = CASE["ls_counts"]
CHAIN = "+census_attrition"


@pytest.fixture(scope="module")
def case():
    return replay("tag:census", CASES / "ls_attrition" / "inputs")


@pytest.fixture(scope="module")
def decades():
    return study.follow(seed=3, founders=60_000, earlier_response=0.95)


def test_the_case(case):
    assert_matches_case("ls_attrition", case.query)
    assert case.failing_tests() == [] and case.query("from census_notes where severity = 'warning'").empty


def test_row_order_and_threads_change_nothing(case, tmp_path):
    other = replay("tag:census", write_inputs(tmp_path, **shuffled(CASE)), threads=4)
    assert_same_tables(
        case, other, ["census_sex_ratio_adjustment", "census_adjustment_total", "census_attrition_rates"]
    )


def test_the_base_decades_implied_response_is_one(case):
    rates = case.query("from census_attrition where is_base_decade")["implied_response_rate"]
    assert len(rates) == 36 and rates.tolist() == pytest.approx([1] * 36, abs=1e-14)


def test_the_chain_matches_annex_as_closed_form():
    """Annex A ignores ageing, which is right when every cohort has the same history."""
    n0, r1, h1, n1 = 1000, 90, 30, 0
    s, entered, k, m, d = [100, 70, 60, 55], [120, 150, 90, 200], [20, 10, 15, 25], [40, 30, 20, 10], [0, 4, 3, 2]
    counts = COUNTS[COUNTS["census_year"] <= 2011].copy()
    decade, is_old = (counts["census_year"] - 1981) // 10, counts["age_from"] >= 10
    for name, series in {
        "continuing_exits": s,
        "immigrants": entered,
        "immigrant_exits": k,
        "first_found": m,
        "first_found_exits": d,
    }.items():
        counts[name] = decade.map(dict(enumerate(series))) * (
            is_old if name in ("continuing_exits", "first_found_exits") else 1
        )
    counts = counts.assign(found=n0, continuing_lost=r1 * is_old, immigrants_lost=h1, births_lost=n1)
    found = replay(CHAIN, {"ls_counts": counts}).query(
        "from census_attrition where sex = 'male' and age_from = 60 order by 1"
    )
    r, h, lost_first = [], [], []
    for t in range(4):
        # The general formula, whose sums run over the decades before t.
        stock = n0 - sum(r) - sum(s[: t + 1]) + sum(entered[:t]) - sum(h) - sum(k[:t])
        stock += sum(m[: max(t - 1, 0)]) - sum(d[:t]) - sum(lost_first)
        r.append(r1 / (n0 - s[0]) * stock)
        h.append(h1 / (entered[0] - k[0]) * (entered[t] - k[t]))
        lost_first.append(r1 / (n0 - s[0]) * (m[t - 1] - d[t]) if t else 0)
    columns = ["continuing_attrition", "immigrant_attrition", "first_found_attrition"]
    np.testing.assert_allclose(found[columns].T, [r, h, lost_first], rtol=1e-12)


def changed(where, **values):
    counts = COUNTS.copy()
    counts.loc[counts.eval(where), list(values)] = list(values.values())
    return counts


MEN = "sex == 'male' and age_from == 20 and census_year == "


@pytest.mark.parametrize(
    ("counts", "message"),
    [
        (
            changed(MEN + "2001", continuing_exits=99_000),
            "male aged 20-24, decade 1991 to 2001: the 99000.0 exits of cont",
        ),
        (changed(MEN + "2011", immigrant_exits=9_000), "male aged 20-24, decade 2001 to 2011: .* immigrants exceed"),
        (COUNTS.query("census_year != 1991"), "female aged 0-4, decade 1981 to 1991: the 1991 census is missing"),
        (
            changed(MEN + "1981", immigrants=0, immigrant_exits=0, immigrants_lost=0),
            "male aged 20-24, decade 1981 to 1991: there are immigrants, but the base decade has none",
        ),
        (changed(MEN + "1981", continuing_lost=np.nan), r"line \d+: male aged 20-24, .* members lost are needed"),
        (changed(MEN + "1981", immigrants_lost=9_000), "more immigrants were lost than were at risk"),
        (changed(MEN + "2001", first_found=np.nan), "decade 1991 to 2001: first_found is blank"),
    ],
)
def test_a_broken_chain_names_its_cell(counts, message):
    with pytest.raises(duckdb.Error, match=message):
        replay(CHAIN, {"ls_counts": counts})


def test_a_lower_top_age_is_advised_only_where_it_helps():
    def without_immigrants(age):
        where = f"sex == 'male' and age_from == {age} and census_year == 1981"
        return {"ls_counts": changed(where, immigrants=0, immigrant_exits=0, immigrants_lost=0)}

    with pytest.raises(duckdb.Error, match=r"attrition rate\. Choose another ls_base_census"):
        replay(CHAIN, without_immigrants(20))
    with pytest.raises(duckdb.Error, match=r"attrition rate\. Lower ls_top_age to 80, or choose"):
        replay(CHAIN, without_immigrants(85))
    census = grid(census_year=[2021], area_code=["A"], sex=["female", "male"], age=range(83))
    inputs = {"ls_counts": COUNTS, "census_estimates": census.assign(counted=90, estimated=100)}
    with pytest.raises(duckdb.Error, match="the ages of 2021 end at 82; lower ls_top_age to 80"):
        replay("+int_census_population", inputs)
    followed = replay("+int_sex_ratio_adjustment", inputs | without_immigrants(85), ls_top_age=80)
    assert followed.value("select (max(age_from), arg_max(estimated_men, age_from)) from int_sex_ratio_adjustment") == (
        80,
        300,
    )


def test_a_group_with_no_sex_ratio_builds_once_it_has_no_weight():
    inputs = {"ls_counts": changed(MEN + "2021", found=0), "census_population": CASE["census_population"]}
    with pytest.raises(duckdb.Error, match="no sex ratio for ages 20-24 in 2021"):
        replay("tag:census", inputs)
    warehouse = replay("tag:census", inputs, ls_age_weights=[0, 0, 0, 0, 0, 1])
    assert warehouse.failing_tests() == []
    assert warehouse.query("from census_sex_ratio_adjustment where male_adjustment <> 0")["age_from"].tolist() == [25]


def test_member_records_give_the_simulators_own_counts(tmp_path):
    decades = study.follow(seed=3, founders=10_000, earlier_response=0.95)
    warehouse = replay("+int_ls_member_counts", write_inputs(tmp_path, ls_events=study.events(decades)))
    expected = study.counts(decades).set_index(["census_year", "sex", "age_from"]).astype(float)
    found = warehouse.query("from int_ls_member_counts").set_index(expected.index.names).loc[expected.index]
    np.testing.assert_array_equal(found[expected.columns].where(expected.notna()), expected)


def test_a_member_whose_rows_disagree_is_named(tmp_path):
    records = """
        member_id,sex,date_of_birth,event,event_date
        A,female,1950-01-01,census,1971-04-25
        A,male,1950-01-01,census,1981-04-05
    """
    with pytest.raises(duckdb.Error, match="line 2: this member's rows disagree"):
        replay("+int_ls_member_counts", write_inputs(tmp_path, ls_events=records))


def test_a_later_base_decade_a_lower_top_age_and_other_weights(decades):
    inputs = {"ls_events": study.events(decades), "census_population": CASE["census_population"]}
    warehouse = replay(
        "+census_attrition +int_sex_ratio_adjustment",
        inputs,
        ls_base_census=2001,
        ls_top_age=70,
        ls_age_weights=[0, "1/2"],
    )
    chain = warehouse.query("from census_attrition")
    assert set(chain["census_year"]) == {2001, 2011, 2021} and chain["age_from"].max() == 70
    assert chain.query("census_year == 2001")["implied_response_rate"].tolist() == pytest.approx([1] * 30)
    weighted = warehouse.query("from int_sex_ratio_adjustment where male_adjustment <> 0")
    assert weighted[["age_from", "ls_weight"]].to_numpy().tolist() == [[5, 0.5]]


def test_exits_that_stop_early_are_scaled_up_and_flagged(decades):
    events = study.events(decades)
    is_latest_exit = events["event"].isin(["death", "emigration"]) & (events["event_date"] > "2012")
    complete = replay(CHAIN, {"ls_events": events}).query("from census_attrition")
    # Spread the last decade's exits over it, then cut the file off after eight years.
    movable = is_latest_exit & ~events["member_id"].isin(
        events.loc[events["event_date"].gt("2011-03-21") & events["event"].isin(["birth", "immigration"]), "member_id"]
    )
    events.loc[movable, "event_date"] = pd.Timestamp("2011-03-22") + pd.to_timedelta(
        np.arange(movable.sum()) * 37 % 3650, "D"
    )
    cut = replay(CHAIN, {"ls_events": events[~(is_latest_exit & (events["event_date"] > "2019-03-21"))]}).query(
        "from census_attrition"
    )
    assert not complete["has_incomplete_events"].any()
    assert cut["has_incomplete_events"].equals(cut["census_year"] == 2021)
    expected = [rows.query("census_year == 2021")["continuing_at_risk"].sum() for rows in (complete, cut)]
    assert expected[1] == pytest.approx(expected[0], rel=0.003)


def test_sensitivity_moves_the_right_way(case):
    totals = (
        case.query("from census_adjustment_sensitivity").groupby(["base_rates", "weights"])["male_adjustment"].sum()
    )
    published = pd.read_csv(CASES / "ls_attrition" / "expected" / "census_sex_ratio_adjustment.csv")[
        "male_adjustment"
    ].sum()
    assert totals["as_measured"][["as_set", "halved"]].tolist() == pytest.approx([published, published / 2])
    # More attrition explains more of the men who were not found.
    assert totals["male_10_percent_higher", "as_set"] < published < totals["male_10_percent_lower", "as_set"]


def test_table_1s_differences(case):
    differences = case.query("from census_run_comparison_published order by age_from")["difference"]
    assert differences[[0, 6, 9, 16]].tolist() == pytest.approx([0.067, -0.018, 0.075, 0.060], abs=0.0011)


def test_figure_2_without_later_losses_has_the_derived_rates(case):
    rows = case.query("from census_attrition_by_group").set_index(["census_year", "entrant_group", "sex", "age_group"])
    given = COUNTS.set_index(["census_year", "sex", "age_from"]).loc[1981, "male", 25]
    base = given["immigrants_lost"] / (given["immigrants"] - given["immigrant_exits"])
    rates = ["modelled_rate", "not_found_rate", "counted_rate"]
    assert rows.loc[(1981, "immigrant", "male", "25-29"), rates].tolist() == pytest.approx([base] * 3)
    expected = pd.read_csv(CASES / "ls_attrition" / "expected" / "census_attrition.csv")
    response = expected.query("census_year == 2021 and sex == 'male' and age_from == 25")[
        "implied_response_rate"
    ].item()
    assert rows.loc[(2021, "immigrant", "male", "25-29"), rates].tolist() == pytest.approx(
        [base, 1 - (1 - base) * response, np.nan], nan_ok=True
    )
    assert set(rows.xs("birth", level="entrant_group").index.unique("age_group")) == {"0-4", "5-9", "all"}


def test_figure_2_counts_each_decades_losses_from_member_records(decades, tmp_path):
    folder = write_inputs(tmp_path, ls_events=study.events(decades))
    rows = replay("+census_attrition_by_group", folder, ls_top_age=60).query(
        "from census_attrition_by_group where age_group = 'all' and sex = 'male'"
    )
    found = rows.set_index(["census_year", "entrant_group"])["counted_rate"]
    origins = {"continuing": [study._CONTINUING, study._FIRST_FOUND], "birth": [study._BIRTH]}
    for decade in decades[1:]:
        for group, origin in (origins | {"immigrant": [study._IMMIGRANT]}).items():
            followed = np.isin(decade.origin, origin) & decade.is_male & ~decade.has_left
            assert found[decade.year, group] == pytest.approx(1 - decade.is_found[followed].mean())
