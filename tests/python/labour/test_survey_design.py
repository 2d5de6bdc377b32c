"""The user's own margins, measures and design, against R. tests/cases/survey_design/make.R wrote the case."""

import duckdb
import numpy as np
import pandas as pd
import pytest

from harness.dbt_run import dbt, manifest
from harness.replay import replay
from popwarehouse.inputs.faults import InputError
from popwarehouse.publish.build import Table
from popwarehouse.publish.disclosure import control
from support import CASES, write_inputs

FOLDER = CASES / "survey_design"
CASE = {path.stem: pd.read_csv(path, dtype=str, keep_default_na=False) for path in (FOLDER / "inputs").iterdir()}
PEOPLE, CONTROLS = CASE["lfs_responses"], CASE["lfs_controls"]
KEY = ["period_end", "measure", "group_name"]
R = pd.read_csv(FOLDER / "expected" / "survey_estimates.csv").set_index(KEY)
R_WEIGHTS = pd.read_csv(FOLDER / "expected" / "weights.csv", dtype={"Ref": str}).set_index("Ref")


def build(folder, settings=None, **changes):
    return replay("tag:labour", write_inputs(folder, **CASE | changes), **settings or {})


def estimates(warehouse):
    rows = warehouse.query("select * replace (strftime(period_end, '%Y-%m') as period_end) from survey_estimates")
    return rows.set_index(KEY).sort_index()


def notes(warehouse):
    return " ".join(warehouse.query("from labour_notes")["message"])


@pytest.fixture(scope="module")
def case():
    return replay("tag:labour", FOLDER / "inputs")


@pytest.fixture(scope="module")
def found(case):
    return estimates(case).loc[R.index]


@pytest.mark.parametrize("column", R.columns.drop("change_standard_error"))
def test_estimates_match_r(column, found):
    has_figure = (found["contributors"] > 0) & np.isfinite(R[column])
    if column == "design_effect":
        has_figure &= R.index.get_level_values("measure") != "people"
    assert has_figure.sum() >= 28
    np.testing.assert_allclose(found.loc[has_figure, column], R.loc[has_figure, column], rtol=1e-7, atol=1e-6)


def test_the_error_of_change_allows_for_the_overlap(found):
    varies = R["standard_error"] > 1e-6
    ours, theirs = (rows.loc[varies, "change_standard_error"] for rows in (found, R))
    np.testing.assert_allclose(ours["2021-03"], theirs["2021-03"], rtol=1e-7)
    # Where only some clusters stay, R's one design of both samples centres each stratum in another way.
    np.testing.assert_allclose(ours["2021-06"], theirs["2021-06"], rtol=0.08)
    apart = np.hypot(*(R.loc[period, "standard_error"] for period in ("2021-03", "2021-06")))
    assert ours["2021-06", "mean_hours", "all"] < 0.85 * apart["mean_hours", "all"]


def test_samples_with_no_cluster_in_common_are_independent(tmp_path):
    earlier = {"period_end": {"2021-03": "2020-06", "2020-06": "2019-06"}}
    people = PEOPLE.assign(Point=PEOPLE["period_end"] + PEOPLE["Point"]).replace(earlier)
    rows = estimates(build(tmp_path, lfs_responses=people, lfs_controls=CONTROLS.replace(earlier)))
    first, second = (R.loc[period, "mean_hours", "all"] for period in ("2021-03", "2021-06"))
    assert rows.loc[("2021-06", "mean_hours", "all"), ["annual_change", "annual_change_standard_error"]].tolist() == (
        pytest.approx([second["change"], np.hypot(first["standard_error"], second["standard_error"])])
    )


def test_every_category_has_a_proportion_and_thin_estimates_are_marked(case):
    rows = case.query("from survey_estimates where measure = 'qualifications' and period_end = '2021-06-30'")
    assert set(rows["category"]) == {"None", "school", "degree"}
    assert rows.groupby("group_name")["estimate"].sum().to_dict() == pytest.approx(
        dict.fromkeys(["all", "16-24", "25-34", "35-49", "50-64", "65+"], 1)
    )
    last = PEOPLE[(PEOPLE["period_end"] == "2021-06") & (PEOPLE["age"].astype(int) < 25)]
    young = rows[rows["group_name"] == "16-24"].set_index("category")
    assert young["contributors"].to_dict() == last["Qual"].value_counts().to_dict()
    assert young["is_thin"].all() and not rows.loc[rows["group_name"] == "all", "is_thin"].any()
    assert case.failing_tests() == [] and "1 strata in 2021-06 have one cluster each" in notes(case)


def test_trimmed_weights_match_r_and_still_meet_the_controls(tmp_path):
    limits = {"survey_min_weight": 70, "survey_max_weight": 145}
    warehouse = build(tmp_path, limits)
    weights = warehouse.query("from int_lfs_weights where period_end = '2021-06-30' order by person_id")["weight"]
    np.testing.assert_allclose(weights, R_WEIGHTS["trimmed"].sort_index(), rtol=1e-7)
    assert (weights.min(), weights.max()) == (70, 145) and warehouse.failing_tests() == []
    with pytest.raises(duckdb.Error, match="no weights within survey_min_weight and survey_max_weight meet"):
        build(tmp_path, limits, lfs_controls=CONTROLS.assign(total=CONTROLS["total"].astype(float) * 2))


@pytest.mark.slow
def test_names_and_codes_are_text_and_the_owner_gets_the_weights_back(tmp_path):
    odd = {"Ref": 'Ref"; drop table x; --', "Qual": "it's {{ 1/0 }} $.a", "Hours": "select"}
    inputs = {name: rows.rename(columns=odd).replace({"degree": "O'Level') --"}) for name, rows in CASE.items()}
    for name in ("survey_design", "survey_measures"):
        inputs[name] = inputs[name].replace(odd | {"sex; Qual": f"sex; {odd['Qual']}"})
    inputs["lfs_responses"] = inputs["lfs_responses"].assign(Diagnosis="confidential")
    folder = write_inputs(tmp_path / "inputs", **inputs)
    run = dbt("build --select +survey_estimates", tmp_path, folder)
    assert run.success, run.log
    assert estimates(run).loc[R.index, "estimate"].tolist() == pytest.approx(R["estimate"].tolist())
    assert "confidential" not in run.query("from inputs.lfs_responses_records").to_csv()

    def export(path):
        return dbt(f'run-operation export_lfs_weights --args {{"path":"{path}"}}', tmp_path, folder)

    assert export(tmp_path / "weights.csv").success
    weights = pd.read_csv(tmp_path / "weights.csv", dtype={odd["Ref"]: str}).query("period_end == '2021-06-30'")
    assert weights.set_index(odd["Ref"])["weight"].to_dict() == pytest.approx(R_WEIGHTS["weight"].to_dict())
    assert "among the releases" in export(tmp_path / "published" / "current" / "weights.csv").log


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("m,total,,,ref", 'line 2, column breakdown: found "ref", which identifies people'),
        ("m,total,,,Serial", "the breakdown by Serial singles out people"),
        ("m,proportion,Serial,,", "m has 1098 categories"),
        ("m,mean,Qual,,", 'lfs_responses.csv, line 2, column qual: found ".*", expected a finite number'),
        ("m,mean,sex,,", "which is not a number"),
        ("m,ratio,Pay,,", "line 2, column denominator"),
        ("m,,,,sex", "expected total, mean, proportion or ratio"),
        ("m,mean,Pay,,sex\nm,total,Pay,,Qual", "line 3, column measure.*defines in another way"),
    ],
)
def test_a_measure_that_is_unsound_or_personal_is_refused(row, message, tmp_path):
    with pytest.raises((InputError, duckdb.Error), match=message):
        build(
            tmp_path,
            survey_measures=f"measure,statistic,variable,category,breakdown\n{row}",
            lfs_responses=PEOPLE.assign(Serial=range(len(PEOPLE))),
        )


def test_what_the_file_lacks_is_skipped_with_a_note(tmp_path):
    measures = """measure,statistic,variable,category,by
        rent,mean,Rent,,
        pay,mean,Pay,,Ethnicity
        qualified,proportion,Qual,school; degre,
        swing,mean,Swing,,"""
    people = PEOPLE.assign(Pay=PEOPLE["Pay"].replace("NA", "-9"), Swing=np.resize([-9, -1], len(PEOPLE)))
    warehouse = build(tmp_path, survey_measures=measures, lfs_responses=people)
    rows = estimates(warehouse).loc["2021-06"]
    assert list(rows.index) == [("pay", "all"), ("qualified", "all"), ("swing", "all")]
    last = PEOPLE[PEOPLE["period_end"] == "2021-06"]
    assert rows["respondents"].tolist() == [(last["Pay"] != "NA").sum(), len(last), len(last)]
    for expected in ("rent by all is skipped", "pay by Ethnicity is skipped", "the code degre of Qual"):
        assert expected in notes(warehouse)


def released(warehouse, **settings):
    connection, tables = duckdb.connect(), {}
    nodes = {node.name: node for node in manifest().nodes.values()}
    for name in ("areas", "labour_market_estimates", "survey_estimates"):
        connection.from_arrow(warehouse.connection.table(name).order("all").to_arrow_table()).create(name)
        columns = {column.name: ("", column.config.meta["unit"]) for column in nodes[name].columns.values()}
        tables[name] = Table("", nodes[f"{name}_key"].test_metadata.kwargs["columns"], columns)
    chosen = {"release_threshold": 0, "record_threshold": 5, "release_rounding": 1, "release_thin_estimates": False}
    control(connection, tables, chosen | settings)
    return connection


def test_a_small_group_cannot_be_read_or_had_by_subtraction(tmp_path):
    people = PEOPLE.assign(Faith=np.resize(["a", "b", "c"], len(PEOPLE)))
    people.loc[people.query("period_end == '2021-03' and sex == 'male' and Pay != 'NA'").index[:2], "Faith"] = "rare"
    people.loc[people.query("period_end == '2021-06' and Pay != 'NA'").index[:40], "Faith"] = "rare"
    measures = "measure,statistic,variable,by\npay,total,Pay,Faith\npay,total,Pay,sex\npay,total,Pay,sex; Faith"
    warehouse = build(tmp_path, lfs_responses=people, survey_measures=measures)
    rows = released(warehouse, release_thin_estimates=True).sql("from survey_estimates").df()
    march = rows[rows["period_end"] == "2021-03-31"]
    assert march.loc[march["group_name"].str.endswith("rare"), ["estimate", "contributors"]].isna().all(axis=None)
    # Each shown figure is a sum of the cells of sex by faith. The small cell must be no combination of them.
    cells = [set(name.split(" | ")) | {"all"} for name in march.loc[march["breakdown"] == "sex; Faith", "group_name"]]
    small = [{"male", "rare"} <= cell for cell in cells]
    for column in ("estimate", "respondents", "contributors"):
        shown = [
            [set(name.split(" | ")) <= cell for cell in cells] for name in march.dropna(subset=column)["group_name"]
        ]
        assert len(shown) >= 5 and np.linalg.matrix_rank([*shown, small]) > np.linalg.matrix_rank(shown)
    june = rows[(rows["period_end"] == "2021-06-30") & (rows["group_name"] == "rare")].iloc[0]
    assert june["estimate"] > 0 and pd.isna(june["change"])


@pytest.mark.slow
def test_a_release_withholds_thin_estimates_and_follows_the_labour_marts(case, tmp_path):
    rows = released(case).sql("from survey_estimates").df()
    assert rows.loc[rows["is_thin"], ["estimate", "lower_95"]].isna().all(axis=None)
    hours = rows.query("measure == 'mean_hours' and group_name == 'all'")["estimate"]
    # Small cells are hidden, so the mean is given to four significant figures.
    assert hours.iloc[-1] == pytest.approx(round(R.at[("2021-06", "mean_hours", "all"), "estimate"], 2))
    own = "measure,statistic,variable,category,by\njobless,total,economic_activity,unemployed,sex; age_group"
    for number, (measures, name) in enumerate(((None, "unemployed"), (own, "jobless"))):
        release = released(build(tmp_path / str(number), survey_measures=measures), release_thin_estimates=True)
        copies = release.sql(f"""
            select own.estimate from survey_estimates as own join labour_market_estimates as hidden using (period_end)
            where own.measure = '{name}' and hidden.measure = 'unemployed' and hidden.respondents is null
                and own.group_name in (hidden.sex || ' | ' || hidden.age_group, hidden.age_group || ' | ' || hidden.sex)
        """).fetchall()
        assert len(copies) > 5 and set(copies) == {(None,)}
