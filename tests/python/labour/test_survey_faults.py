"""Ordinary inputs that once gave wrong figures in silence, or were refused."""

import shutil

import duckdb
import numpy as np
import pandas as pd
import pyreadstat
import pytest

from harness.replay import replay
from popwarehouse.inputs.faults import InputError
from support import FAULTS, grid, write_inputs

pytestmark = pytest.mark.slow

SURVEY = FAULTS / "survey"


def inputs(name):
    return {path.stem: pd.read_csv(path) for path in (SURVEY / name).glob("*.csv")}


def build(name, folder=None, settings=None, **changes):
    path = write_inputs(folder, **inputs(name) | changes) if folder else SURVEY / name
    return replay("tag:labour", path, **settings or {})


def headline(warehouse, measure="employed"):
    return warehouse.query(f"from labour_market_headline where measure = '{measure}' order by 1")["estimate"].tolist()


def notes(warehouse):
    return " ".join(warehouse.query("from labour_notes")["message"])


def total_weight(warehouse, where="true"):
    return warehouse.value(f"select sum(weight) from int_lfs_weights where {where}")


@pytest.mark.parametrize("settings", [{}, {"lfs_control_ages": [0, 25, 35, 50, 65]}])
def test_children_are_not_counted_as_adults(settings):
    warehouse = build("adults_only", settings=settings)
    assert headline(warehouse) == pytest.approx([89_000], rel=1e-3)
    assert headline(warehouse, "employment_rate") == pytest.approx([0.908], abs=5e-4)
    assert "cover only ages 16 and over" in notes(warehouse)


def test_derived_controls_keep_to_any_ages_that_the_survey_covers_and_need_no_area(tmp_path):
    people = inputs("adults_only")["lfs_responses"].query("20 <= age <= 59").drop(columns="area_code")
    warehouse = build("adults_only", tmp_path, lfs_responses=people)
    assert total_weight(warehouse) == pytest.approx(2 * 40 * 1000, rel=1e-3)
    assert "cover only ages 20 to 59" in notes(warehouse)


def test_birthplaces_of_all_ages_do_not_weight_adults(tmp_path):
    groups = ["uk", "eu", "non_eu"]
    people = inputs("adults_only")["lfs_responses"]
    warehouse = build(
        "adults_only",
        tmp_path,
        lfs_responses=people.assign(country_of_birth=np.resize(groups, len(people))),
        population_by_birth=grid(
            period_end=["2018-12", "2019-12", "2020-09"], area_code="A", country_of_birth=groups
        ).assign(population=182_000 / 3),
        rti_employees=grid(
            month=pd.date_range("2018-01", "2020-09", freq="MS"), area_code="A", nationality=groups
        ).assign(employees=100),
    )
    assert headline(warehouse) == pytest.approx([89_000], rel=1e-3)
    assert "leave out country of birth" in notes(warehouse)


def test_a_column_of_the_controls_is_a_margin_or_an_error(tmp_path):
    assert headline(build("extra_control_column")) == pytest.approx([600])
    people = inputs("extra_control_column")["lfs_responses"].drop(columns="disabled")
    with pytest.raises(InputError, match=r'lfs_controls\.csv, line 4: found "disabled", which is no column'):
        build("extra_control_column", tmp_path, lfs_responses=people)


def test_a_category_with_no_control_is_named(tmp_path):
    with pytest.raises(duckdb.Error, match="12 respondents have tenure rent_free"):
        build("category_not_in_controls")
    within_a_group = "period_end,sex,disabled,total\n2021-06,female,,500\n2021-06,male,,500\n2021-06,male,no,500"
    with pytest.raises(duckdb.Error, match="1 respondents have sex male, disabled yes"):
        build("extra_control_column", tmp_path, lfs_controls=within_a_group)


def test_shares_must_be_called_shares(tmp_path):
    with pytest.raises(InputError, match="if they are shares, head the column share"):
        build("controls_as_shares")
    given = inputs("controls_as_shares")
    shares = given["lfs_controls"].rename(columns={"total": "share"})
    warehouse = build("controls_as_shares", tmp_path, lfs_controls=shares)
    assert total_weight(warehouse, "sex = 'female'") == pytest.approx(
        0.55 * given["lfs_responses"]["design_weight"].sum()
    )
    whole = pd.DataFrame({"period_end": ["2021-06"], "total": [20_000]})
    warehouse = build("controls_as_shares", tmp_path, lfs_controls=pd.concat([shares, whole]))
    assert total_weight(warehouse, "tenure = 'owned'") == pytest.approx(12_000)
    percentages = given["lfs_controls"].assign(total=lambda rows: 100 * rows["total"])
    assert "labour_is_plausible" in build("controls_as_shares", tmp_path, lfs_controls=percentages).failing_tests()


def test_margins_that_differ_by_rounding_are_scaled_and_others_are_refused(tmp_path):
    warehouse = build("margins_off_by_one")
    assert total_weight(warehouse, "sex = 'female'") == pytest.approx(11_000, rel=1e-9)
    assert total_weight(warehouse, "tenure = 'owned'") == pytest.approx(12_000 * 20_000 / 20_001, rel=1e-9)
    assert "scaled to agree" in notes(warehouse) and warehouse.failing_tests() == []
    nested = """period_end,sex,tenure,total
        2021-06,female,,11000\n2021-06,male,,9000\n2021-06,female,owned,6000\n2021-06,female,rented,5001"""
    warehouse = build("margins_off_by_one", tmp_path, lfs_controls=nested)
    assert total_weight(warehouse, "sex = 'female' and tenure = 'owned'") == pytest.approx(
        6_000 * 11_000 / 11_001, rel=1e-9
    )
    with pytest.raises(duckdb.Error, match="conflict"):
        build(
            "margins_off_by_one",
            tmp_path,
            lfs_controls=inputs("margins_off_by_one")["lfs_controls"].replace({8001: 8100}),
        )


def employed_by_hand(people):
    """With one margin, each weight is scaled by its own group's total."""
    group = people["CRYOX7_EUL_Main"].clip(upper=3)
    weights = people["PWTA22"] / people.groupby(group)["PWTA22"].transform("sum")
    weights *= group.map({1: 100_000, 2: 20_000, 3: 40_000})
    return weights[people["AGE"].between(16, 64) & (people["ILODEFR"] == 1)].sum()


CODED = inputs("aps_weight")["lfs_responses"]


@pytest.mark.parametrize("name", ["tab", "ukds_name", "cryox7", "aps_weight", "two_quarters", "minus_six"])
def test_the_surveys_own_files_are_read(name):
    expected = employed_by_hand(CODED[1:] if name == "minus_six" else CODED)
    assert headline(build(name)) == pytest.approx([expected] * (2 if name == "two_quarters" else 1))


def test_several_quarters_are_read_as_they_are_shipped(tmp_path):
    people, periods = CODED.drop(columns=["REFWKY", "REFWKM"]), ["2019-12", "2021-03", "2021-06"]
    (download := tmp_path / "UKDA-0000-tab" / "tab").mkdir(parents=True)
    people.rename(columns={"PWTA22": "PWT18"}).to_csv(download / "lfsp_od19_eul.tab", sep="\t", index=False)
    pyreadstat.write_dta(people.rename(columns={"PWTA22": "PWT22"}), tmp_path / "lfsp_jm21_eul_pwt22.dta")
    shutil.copy(next((SURVEY / "ukds_name").glob("*.sav")), tmp_path)
    controls = pd.concat(inputs("tab")["lfs_controls"].assign(period_end=period) for period in periods)
    warehouse = replay("tag:labour", write_inputs(tmp_path, lfs_controls=controls))
    assert headline(warehouse) == pytest.approx([employed_by_hand(CODED)] * 3)
    people.to_csv(tmp_path / "lfsp_aj21_eul_pwt22.tab", sep="\t", index=False)
    with pytest.raises(InputError, match="also holds 2021-06; keep one"):
        replay("tag:labour", tmp_path)


def test_a_margin_may_use_a_files_codes_or_its_labels(tmp_path):
    shutil.copy(next((SURVEY / "ukds_name").glob("*.sav")), tmp_path)
    for wales in ("11", "Wales"):
        controls = f"period_end,GOVTOF2,total\n2021-06,,160000\n2021-06,{wales},9000"
        warehouse = replay("tag:labour", write_inputs(tmp_path, lfs_controls=controls))
        assert total_weight(warehouse, "area_code = 'W92000004'") == pytest.approx(9000)


def test_a_teaching_extract_is_weighted(tmp_path):
    def weighted(people, controls):
        return replay(
            "tag:labour", write_inputs(tmp_path, lfs_responses=people, lfs_controls=controls), lfs_period="2015-03"
        )

    assert headline(build("banded_age", settings={"lfs_period": "2015-03"})) == pytest.approx([600])
    people = grid(SEX=[1, 2], AGEEULR=range(1, 13), ILODEFR=[1, 2, 3]).assign(CASENO="1.1E+14", PWT14=500, PWT14R=1)
    warehouse = weighted(people, "SEX,AGEEULR,total\n1,,36000\n2,,72000\n,12,9000")
    assert headline(warehouse) == pytest.approx([10 * 1000 + 10 * 2000])
    assert "rows identify people, and each person is their own cluster" in notes(warehouse)
    warehouse = weighted(people, "age,total\n16-24,12000\n25+,60000")
    assert total_weight(warehouse, "age = 15") == pytest.approx(6000)
    with pytest.raises(duckdb.Error, match="age band 70-99, which lies partly in"):
        weighted(people, "age,total\n16-74,12000")
    warehouse = weighted(people.drop(columns="AGEEULR"), "total\n72000")
    assert headline(warehouse) == [] and "skipped at 16 to 64" in notes(warehouse)
    employed = "measure = 'employed' and group_name = '16+'"
    assert warehouse.value(f"select estimate from survey_estimates where {employed}") == pytest.approx(24_000)
    warehouse = weighted(people.drop(columns="ILODEFR"), "total\n72000")
    assert total_weight(warehouse) == pytest.approx(72_000) and "for want of economic_activity" in notes(warehouse)


def test_a_group_in_few_clusters_has_their_degrees_of_freedom():
    warehouse = build("few_clusters")
    rows = warehouse.query("from survey_estimates where measure = 'score'").set_index("group_name")
    people = inputs("few_clusters")["lfs_responses"]
    clusters = people.drop_duplicates(["Place", "stratum", "cluster"])["Place"].value_counts()
    two, one = (rows.loc[clusters.index[clusters == count][0]] for count in (2, 1))
    assert [two["lower_95"], two["upper_95"]] == pytest.approx([4.16, 32.52], abs=0.005)
    assert one["is_thin"] and one[["standard_error", "lower_95", "upper_95"]].isna().all()


def test_a_category_without_a_control_is_named():
    warehouse = build("category_without_control")
    assert (
        "12 people in 2021-06 belong to no control (they have tenure rent_free), so their weights are added to the "
        "controls' total"
    ) in notes(warehouse)
    assert total_weight(warehouse) == pytest.approx(20_000 + total_weight(warehouse, "tenure = 'rent_free'"))
