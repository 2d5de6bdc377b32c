import shutil

import duckdb
import numpy as np
import pandas as pd
import pytest

from harness import REAL_FILES
from harness.replay import replay
from popwarehouse.inputs.faults import InputError
from support import CASES, assert_matches_case, case_inputs, grid, needs_real_files, write_inputs

MARTS = "+labour_population_by_birth +labour_rti_growth +labour_rti_deviations +labour_rti_accuracy"
MARTS += " +labour_rti_assumptions +labour_rti_accuracy_published +labour_rti_assumptions_published"


@pytest.fixture(scope="module")
def case():
    return replay(MARTS, CASES / "rti_growth" / "inputs")


def two_towns():
    """Yearly steps that can be followed by hand. EU payrolls grow 10% to 2019 in both towns, then 0% in A, -20% in B."""
    payrolls = grid(
        month=pd.date_range("2018-01", "2021-12", freq="MS"), area_code=["A", "B"], nationality=["uk", "eu", "non_eu"]
    )
    levels = {
        "Aeu": [100, 110, 110, 121],
        "Beu": [100, 110, 88, 88],
        "Auk": [100, 102, 102, 102],
        "Buk": [100, 102, 102, 102],
    }
    payrolls["employees"] = [
        levels.get(area + group, [100] * 4)[month.year - 2018] for month, area, group in payrolls.to_numpy()
    ]
    known = grid(period_end=["2018-12", "2019-12"], area_code=["A", "B"], country_of_birth=["uk", "eu", "non_eu"])
    return {
        "areas": "area_code,area_name,parent_code\nC,Country,\nA,A,C\nB,B,C",
        "rti_employees": payrolls,
        "population_by_birth": known.assign(population=[1000] * 6 + [1050] * 6),
        "natural_change": "period_end,area_code,natural_change\n2020-12,A,7.25\n2020-12,B,-3",
        "net_migration_by_birth": grid(
            period_end=["2019-12", "2020-12"], area_code=["A", "B"], country_of_birth=["eu", "non_eu"]
        ).assign(net_migration=[80] * 4 + [20] * 4),
    }


def by_birth(warehouse, period):
    rows = warehouse.query(f"from labour_population_by_birth where period_end = '{period}'")
    return rows.set_index(["area_code", "country_of_birth"])


def standard_errors(rows):
    return np.log(rows["upper_95"] / rows["population"]) / 1.96 * rows["population"]


def test_the_case(case):
    assert_matches_case("rti_growth", case.query)
    assert case.failing_tests() == []


def test_table_1s_summary_rows_follow_from_its_cells(case):
    found = case.query("from labour_rti_accuracy_published order by estimator").to_numpy()[:, 2:7].astype(float)
    np.testing.assert_allclose(found[:, :3] * 100, [[0.0, 14.3, 27.6], [-19.3, 23.2, 44.1]], atol=0.31)
    np.testing.assert_allclose(found[:, 3:] / 1000, [[21, 47], [28, 53]], atol=0.51)


def test_the_published_coefficients_and_tau_follow_within_rounding(case):
    found = case.query("from labour_rti_assumptions_published order by country_of_birth, period_end")
    np.testing.assert_allclose(found["fitted_coefficient"], [0.45] * 4 + [0.42] * 4, atol=0.015)
    published = np.array([-0.30, -0.47, -0.50, -0.46, -1.30, -2.43, 0.53, -0.54])
    # Both terms of the ratio are printed to the nearest 0.1 points.
    rounding = 0.005 + 0.0005 * (1 + np.abs(published)) / found["payroll_growth_change"].abs()
    assert (np.abs(found["tau"] - published) <= rounding).all()
    assert list(found["breaks_direction"]) == [False] * 4 + [True, True, False, False]
    assert list(found["breaks_magnitude"]) == [False] * 5 + [True, True, False]


def test_two_towns_by_hand(tmp_path):
    warehouse = replay(MARTS, write_inputs(tmp_path, **two_towns()))
    first, second = by_birth(warehouse, "2020-12-31"), by_birth(warehouse, "2021-12-31")
    # B's adjusted growth goes from 10 - 2 to -20 - 0 points.
    estimate = 1050 * (1.05 - 0.14)
    # Tau is uniform. The rest is a year of the estimator's error, and of the town's own, which A's share leaves it.
    reach = np.exp(1.96 * np.sqrt(0.28**2 / 12 + 0.006**2 + 0.011**2 * 1.01 / (1.01 + 0.91)))
    assert first.loc[("B", "eu"), ["population", "lower_95", "upper_95"]].tolist() == pytest.approx(
        [estimate, estimate / reach, estimate * reach]
    )
    assert second.at[("B", "eu"), "population"] == pytest.approx(1050 * (1.05 - 0.14) * (1.05 - 0.04))
    assert first.loc[("C", "uk"), ["population", "annual_change"]].tolist() == pytest.approx([2104.25, 4.25])
    assert first.at[("C", "total"), "population"] == pytest.approx(2104.25 + 1050 * (1.01 + 0.91 + 2 * 1.06))
    assert second.loc[[("A", "uk"), ("C", "total")], "population"].isna().all()
    deviation = "select deviation from labour_rti_deviations where estimator = 'adjusted' and country_of_birth = 'eu'"
    assert warehouse.value(
        f"{deviation} and area_code = 'B' and rti_model = 'regional' and coefficient = 0.3"
    ) == pytest.approx(1050 * (0.05 - 0.3 * 0.28) - 20)
    assert warehouse.value(
        f"{deviation} and area_code = 'all' and rti_model = 'national' and coefficient = 0.5"
    ) == pytest.approx(2100 * (0.05 - 0.5 * 0.18) - 40)


def test_the_errors_of_two_groups_do_not_cancel(tmp_path):
    inputs = two_towns()
    payrolls = inputs["rti_employees"]
    # In B, adjusted growth falls by 28 points for the EU-born, and now rises by as much for the others.
    payrolls.loc[payrolls.eval("area_code == 'B' and nationality == 'non_eu' and month >= '2020'"), "employees"] = 126
    rows = by_birth(replay(MARTS, write_inputs(tmp_path, **inputs)), "2020-12-31").loc["B"]
    errors = standard_errors(rows)
    assert errors["non_uk"] == pytest.approx(np.hypot(errors["eu"], errors["non_eu"]))
    assert errors["total"] == pytest.approx(np.hypot(errors["non_uk"], errors["uk"]))


def test_the_known_populations_sampling_errors_are_carried(tmp_path):
    inputs = two_towns()
    exact = standard_errors(by_birth(replay(MARTS, write_inputs(tmp_path, **inputs)), "2020-12-31"))
    inputs["population_by_birth"]["standard_error"] = [10] * 6 + [21] * 6
    warehouse = replay(MARTS, write_inputs(tmp_path, **inputs))
    assert standard_errors(by_birth(warehouse, "2019-12-31"))["C", "eu"] == pytest.approx(21 * np.sqrt(2))
    added = standard_errors(by_birth(warehouse, "2020-12-31")) ** 2 - exact**2
    # The base gives both the level and the growth, so its 2% counts twice, and the 1% of the year before once.
    assert added["A", "eu"] == pytest.approx((1050 * 1.01) ** 2 * (0.04**2 + 0.01**2))
    inputs["population_by_birth"].loc[3, "standard_error"] = None
    with pytest.raises(InputError, match=r"line 5.*standard_error"):
        replay(MARTS, write_inputs(tmp_path, **inputs))


def test_counted_births_and_deaths_beat_forecasts_which_are_labelled():
    """A has annual components to mid-2020, counted deaths in 2020 and 2021, and only forecasts of births after mid-2020."""
    ends = pd.date_range("2020-03", "2021-07", freq="QE")
    tables = f"""
        insert into int_population_rollup (part_code, area_code, parts) values ('A', 'A', 1);
        insert into int_annual_components (year, area_code, births, deaths) values (2020, 'A', 400, 360);
        insert into int_seasonal_profile (series, calendar_quarter, share)
            from (values ('births'), ('deaths')), (values (1, 0.5), (2, 0.25), (3, 0.125), (4, 0.125));
        insert into int_vital_totals (flow, quarter_end, area_code, people)
            select 'deaths', unnest({[str(end.date()) for end in ends]}), 'A', unnest([100, 170, 50, 60, 70, 80]);
        insert into int_population_totals (quarter_end, area_code, births, births_status, deaths, deaths_status)
            select unnest({[str(end.date()) for end in ends[2:]]}), 'A', 110, 'forecast', 999, 'forecast'
    """
    known = pd.DataFrame({"area_code": ["A"]})
    rows = replay(
        "+int_labour_natural_change", {"population_by_birth": known}, damage={"stg_natural_change": tables}
    ).query("from int_labour_natural_change")
    found = rows.set_index("period_end").loc[ends[[0, 1, 5]]]
    assert found["natural_change"].tolist() == pytest.approx([400 - 170 - 90 - 100, 400 - 90 - 270, 440 - 260])
    assert found["basis"].str.removesuffix("_natural_change").tolist() == ["extrapolated", "derived", "extrapolated"]


def test_table_a2_needs_no_responses():
    employment = grid(period_end=pd.to_datetime(["2018-12", "2019-12"]), country_of_birth=["uk", "eu", "non_eu"])
    employment = employment.assign(employed=[800.0, 100, 100, 808, 120, 90], employed_nationals=[50.0] * 3 + [52] * 3)
    inputs = {"rti_employees": two_towns()["rti_employees"], "employment_by_birth": employment}
    rows = replay("+labour_survey_growth", inputs).query("from labour_survey_growth").set_index("country_of_birth")
    columns = ["payroll_growth", "employment_growth", "nationals_employment_growth"]
    np.testing.assert_allclose(
        rows.loc[["uk", "eu", "non_uk"], columns], [[0.02, 0.01, 0.04], [0.1, 0.2, 0.04], [np.nan, 0.05, 0.04]]
    )


def test_employment_carries_an_earlier_population_to_the_base_period(tmp_path):
    inputs = two_towns()
    employment = grid(
        period_end=pd.date_range("2015-03", "2021-12", freq="QE"), country_of_birth=["uk", "eu", "non_eu"]
    )
    years = employment.index // 3 / 4
    # What follows the base period must not count.
    employment["employed"] = 1e6 * 1.1**years * np.where(employment["period_end"] > "2020", 5, 1)
    inputs |= {
        "population_by_birth": inputs["population_by_birth"][:6].assign(period_end="2016-12"),
        "employment_by_birth": employment,
    }
    warehouse = replay(MARTS, write_inputs(tmp_path, **inputs))
    base = by_birth(warehouse, "2019-12-31").loc["B", "eu"]
    assert (base["population"], base["basis"]) == (pytest.approx(1331), "carried")
    assert by_birth(warehouse, "2020-12-31").at[("B", "eu"), "population"] == pytest.approx(1331 * (1.1 - 0.14))
    rows = warehouse.query("from labour_population_by_birth where area_code = 'C' and country_of_birth = 'non_eu'")
    rows = rows[rows["period_end"] > "2017"].sort_values("period_end")
    assert len(rows) == 60 and (standard_errors(rows) / rows["population"]).diff()[1:].gt(0).all()


def test_every_setting_of_the_estimator_at_once(tmp_path):
    settings = {"rti_estimator": "unadjusted", "rti_model": "national", "rti_base_growth": "net_migration"}
    warehouse = replay(
        MARTS, write_inputs(tmp_path, **two_towns()), rti_use_base_ratio=True, rti_coefficient=0.4, **settings
    )
    expected = 1050 * (1.08 + (1.08 / 1.1 - 0.6) * (-0.1 - 0.1))
    assert by_birth(warehouse, "2020-12-31").at[("A", "eu"), "population"] == pytest.approx(expected)


def test_pooled_areas_share_their_growth_and_a_known_figure_wins(tmp_path):
    inputs = two_towns() | {"rti_area_groups": "area_code,area_group\nA,Both\nB,Both"}
    known = inputs["population_by_birth"]
    inputs["population_by_birth"] = pd.concat([known, known[:6].assign(period_end="2020-12", population=900)])
    warehouse = replay(MARTS, write_inputs(tmp_path, **inputs))
    assert by_birth(warehouse, "2020-12-31").at[("A", "eu"), "population"] == 900
    expected = 900 * (1.05 + 0.5 * (209 / 198 - 1 - 0.08))
    assert by_birth(warehouse, "2021-12-31").loc[[("A", "eu"), ("B", "eu")], "population"].tolist() == pytest.approx(
        [expected] * 2
    )


@pytest.mark.parametrize(
    ("name", "keep", "message"),
    [
        ("population_by_birth", "period_end > '2018-12'", "base growth of A., .*eu is unknown for 2019-12"),
        ("rti_employees", "month > '2018-10'", "15 months to 2019-12"),
        ("rti_employees", "area_code == 'A1'", "no growth for A2"),
        ("rti_employees", "month != '2020-02'", "no rows for month 2020-02"),
        ("rti_employees", "nationality != 'uk'", "no rows for nationality uk"),
        ("population_by_birth", "index != 4", "no row for period_end 2019-04, area_code A1, country_of_birth uk"),
    ],
)
def test_a_gap_is_named(name, keep, message, tmp_path):
    inputs = case_inputs("rti_growth")
    inputs[name] = inputs[name].query(keep)
    with pytest.raises((InputError, duckdb.Error), match=message):
        replay(MARTS, write_inputs(tmp_path, **inputs))


def test_a_base_growth_message_names_what_the_setting_needs():
    inputs = {name: rows for name, rows in two_towns().items() if name in ("rti_employees", "population_by_birth")}
    inputs["areas"] = pd.DataFrame({"area_code": ["A", "B"], "area_name": ["A", "B"]})
    known = inputs["population_by_birth"]
    known = inputs["population_by_birth"] = known.assign(period_end=pd.to_datetime(known["period_end"] + "-31"))
    with pytest.raises(duckdb.Error, match="It needs population_by_birth and net_migration_by_birth for that period"):
        replay("+int_population_by_birth", inputs, rti_base_growth="net_migration")
    base = known[known["period_end"] > "2019"]
    followed = inputs | {"population_by_birth": base, "net_migration_by_birth": base.assign(net_migration=50)}
    estimate = replay("+int_population_by_birth", followed, rti_base_growth="net_migration").value(
        "select population from int_population_by_birth"
        " where period_end = '2020-12-31' and area_code = 'B' and country_of_birth = 'eu'"
    )
    assert estimate == pytest.approx(1050 * (1.05 - 0.14))


@pytest.mark.parametrize(("resumes", "counts"), [("2018-07", "people"), ("2018-01", "jobs")])
def test_growth_never_spans_a_break_between_two_downloads(resumes, counts):
    """Each download is checked alone, so together they can leave out months, or change from people to jobs."""
    payrolls = grid(month=pd.date_range("2016-01", "2019-12", freq="MS"), area_code=["A"], nationality=["uk", "eu"])
    payrolls["employees"] = 100 * 1.1 ** (payrolls.index // 2 / 12)
    later = payrolls[payrolls["month"] >= resumes].assign(counts=counts)
    later["employees"] *= 2 if counts == "jobs" else 1
    both = pd.concat([payrolls[payrolls["month"] < "2018"].assign(counts="people"), later], ignore_index=True)
    warehouse = replay("+labour_notes", {"rti_employees": both})
    growth = warehouse.query("from int_rti_growth where rti_model = 'national' and estimator = 'unadjusted'")
    assert growth["payroll_growth"].tolist() == pytest.approx([0.1] * len(growth))
    assert growth["period_end"].min() == pd.Timestamp("2017-03-31")
    assert growth["period_end"].max() == pd.Timestamp("2019-12-31")
    assert f"rti_employees breaks between 2017-12 and {resumes}" in " ".join(
        warehouse.query("from labour_notes")["message"]
    )


@needs_real_files
@pytest.mark.parametrize(("pattern", "counts"), [("nuts1*", "people"), ("payrolled*", "jobs")])
def test_a_real_payroll_file_builds_alone(pattern, counts, tmp_path):
    shutil.copy(next((REAL_FILES / "labour").glob(pattern)), tmp_path)
    warehouse = replay(MARTS, tmp_path)
    rows = warehouse.query("from labour_rti_growth where period_end = '2019-12-31' and estimator = 'unadjusted'")
    assert set(rows["counts"]) == {counts} and rows["rti_area"].nunique() == 7
    # Table A2 has 2.6% and 8.4%, from an earlier vintage.
    national = rows[rows["rti_area"] == "all"].sort_values("nationality")
    assert national["payroll_growth"].tolist() == pytest.approx([0.026, 0.084], abs=0.02)
