"""Denominators, indicators and rates. Expected populations are sums of the worked case's single ages."""

import duckdb
import numpy as np
import pandas as pd
import pytest
from scipy.stats import chi2

from harness.dbt_run import dbt
from harness.replay import replay
from population.towns import annual, towns
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from support import CASES, case_inputs, case_settings, grid, write_inputs

MARTS = "+population_denominators +population_indicators +area_groups +population_intervals +population_estimates +int_denominator_notes"
SETTINGS = case_settings("quarterly_roll")
AGES = pd.read_csv(CASES / "quarterly_roll" / "expected" / "int_population_by_age.csv")
GROUPS = """
    geography,group_code,group_name,area_code,share
    Police,P1,One and a quarter,A1,
    Police,P1,One and a quarter,A2,0.25
    Police,P2,The rest of two,A2,0.75
    Health,H1,Everyone,C,
    Health,H1,Everyone,A1,
    Health,H2,Three,A3,
"""
PARTS = {
    "A2": {"A2": 1},
    "C": {"A1": 1, "A2": 1, "A3": 1},
    "P1": {"A1": 1, "A2": 0.25},
    "H1": {"A1": 1, "A2": 1, "A3": 1},
}
BANDS = {
    "all": (0, 90),
    "0 to 15": (0, 15),
    "0 to 17": (0, 17),
    "16 to 64": (16, 64),
    "18+": (18, 90),
    "65+": (65, 90),
    "85+": (85, 90),
}
YEAR = dict(
    zip(
        ["2022-03-31", "2022-06-30", "2022-09-30", "2022-12-31", "2023-03-31"],
        np.array([1, 2, 2, 2, 1]) / 8,
        strict=True,
    )
)


def build(folder, **inputs):
    warehouse = replay(MARTS, write_inputs(folder, **inputs), **SETTINGS)
    assert warehouse.failing_tests() == []
    return warehouse


@pytest.fixture(scope="module")
def case(tmp_path_factory):
    return build(tmp_path_factory.mktemp("case"), **case_inputs("quarterly_roll"), area_groups=GROUPS)


def by_age(quarter_end, area_code, sex="persons"):
    rows = AGES[(AGES["quarter_end"] == quarter_end) & ((AGES["sex"] == sex) | (sex == "persons"))]
    return (rows["population"] * rows["area_code"].map(PARTS[area_code])).groupby(rows["age"]).sum()


def notes(warehouse):
    return "\n".join(warehouse.query("select severity || ': ' || message as note from int_denominator_notes")["note"])


def test_every_band_of_areas_and_groups_sums_the_single_ages(case):
    rows = case.query(
        f"from population_denominators where period_type in ('quarter', 'mid_year') and area_code in {tuple(PARTS)}"
    )
    rows = rows[rows["period_end"].astype(str).isin(AGES["quarter_end"])]
    assert set(rows["band"]) == BANDS.keys() and set(rows["sex"]) == {"female", "male", "persons"}
    for (day, area_code, sex), bands in rows.groupby(["period_end", "area_code", "sex"]):
        ages = by_age(f"{day:%Y-%m-%d}", area_code, sex)
        assert bands["population"].tolist() == pytest.approx(
            [ages.loc[slice(*BANDS[band])].sum() for band in bands["band"]]
        )
    assert set(rows.query("period_type == 'mid_year'")["period_end"].dt.strftime("%m-%d")) == {"06-30"}


def test_person_years_join_five_quarter_ends_and_need_them_all(case):
    quarters = (
        case.query("from population_estimates where area_code = 'A2' and age_from >= 65")
        .groupby("quarter_end")["population"]
        .sum()
    )
    years = case.query(
        "from population_denominators where area_code = 'A2' and sex = 'persons' and band = '65+' and period_type like '%l%r'"
    )
    ends = [day for day in quarters.index[4:] if day.month in (3, 12)]
    assert sorted(years["period_end"]) == ends
    for year in years.itertuples():
        assert year.period_type == {3: "financial_year", 12: "calendar_year"}[year.period_end.month]
        assert year.population == pytest.approx(np.trapezoid(quarters[: year.period_end].iloc[-5:]) / 4)
        assert year.lower_95 < year.population < year.upper_95
    assert years.sort_values("period_end")["status"].iloc[-1] == case.value(
        "select status from population_components order by quarter_end desc limit 1"
    )


def test_a_group_s_interval_comes_from_summed_draws(case):
    totals = case.query("""
        from population_denominators where period_type = 'quarter' and sex = 'persons' and band = 'all'
            and period_end = (select max(quarter_end) from population_components where has_data)
    """).set_index("area_code")[["population", "lower_95", "upper_95"]]
    areas = case.query(
        "from population_intervals where quarter_end = (select max(quarter_end) from population_components where has_data)"
    ).set_index("area_code")[totals.columns]
    assert totals.loc[["A2", "C", "H1", "H2"]].values == pytest.approx(areas.loc[["A2", "C", "C", "A3"]].values)
    assert totals.loc["P2"].values == pytest.approx(0.75 * areas.loc["A2"].values)
    widths = totals["upper_95"] - totals["lower_95"]
    assert widths["H1"] < 0.9 * widths[["A1", "A2", "A3"]].sum()


def test_a_band_with_an_age_group_s_ages_has_its_interval(tmp_path):
    warehouse = build(tmp_path, **case_inputs("quarterly_roll"), age_bands="band,age_from,age_to\nstudents,20,24")
    rows = warehouse.query("""
        select bands.lower_95, bands.upper_95, groups.lower_95, groups.upper_95
        from population_denominators as bands inner join population_estimates as groups using (area_code, sex, age_from, age_to)
        where band = 'students' and period_type = 'quarter' and period_end = quarter_end and bands.lower_95 is not null
    """).to_numpy()
    assert len(rows) > 20 and rows[:, :2] == pytest.approx(rows[:, 2:], rel=1e-9)


def test_groups_change_no_area_s_interval(case, tmp_path):
    query = "from population_intervals order by all"
    pd.testing.assert_frame_equal(
        build(tmp_path, **case_inputs("quarterly_roll")).query(query), case.query(query), check_exact=True
    )


def test_one_combined_authority_is_no_gap(tmp_path):
    groups = "geography,group_code,group_name,area_code\nCombined authority,C1,Mayor,A1"
    assert notes(build(tmp_path, **case_inputs("quarterly_roll") | {"area_groups": groups})) == ""


def test_gaps_and_overlaps_are_reported(case):
    assert sorted(notes(case).splitlines()) == [
        "warning: Health has an overlap: its groups count some people more than once in Far Isles",
        "warning: Police has a gap: its groups leave out all or part of Far Isles",
    ]


def test_indicators(case):
    row = case.query("from population_indicators where area_code = 'P1' and period_end = '2023-06-30'").iloc[0]
    ages = by_age("2023-06-30", "P1")
    assert row.median_age == pytest.approx(np.interp(ages.sum() / 2, ages.cumsum(), ages.index + 1))
    working = ages.loc[16:64].sum()
    assert [row.child_dependency_ratio, row.old_age_dependency_ratio, row.dependency_ratio] == pytest.approx(
        [ages.loc[:15].sum() / working, ages.loc[65:].sum() / working, ages.sum() / working - 1]
    )
    flows = pd.read_csv(CASES / "quarterly_roll" / "expected" / "population_components.csv").query(
        "'2022-07' < quarter_end < '2023-07'"
    )
    year = flows.select_dtypes("number").mul(flows["area_code"].map(PARTS["P1"]), axis="index").sum()
    opening = ages.sum() - (year["closing_population"] - year["opening_population"])
    assert [
        row.growth_rate,
        row.natural_change_rate,
        row.internal_migration_rate,
        row.international_migration_rate,
    ] == pytest.approx(
        [
            ages.sum() / opening - 1,
            *np.array(
                [year["births"] - year["deaths"], year["net_internal_migration"], year["net_international_migration"]]
            )
            / opening,
        ]
    )


def test_own_bands_replace_the_usual_ones_and_cannot_split_the_open_age(tmp_path):
    bands = "band,age_from,age_to\nYoung,0,2\nOverlapping,2,3\nOld,3,\nAlso old,3,120\nOpen,3,4+\nSplit,3,4\nBeyond,5,"
    warehouse = build(tmp_path, **towns() | annual(), age_bands=bands)
    rows = warehouse.query(
        "from population_denominators where period_type = 'mid_year' and year(period_end) = 2020 and area_code = 'A' and sex = 'male'"
    )
    assert rows.set_index("band")["population"].to_dict() == {
        "all": 5000,
        "Young": 3000,
        "Overlapping": 2000,
        "Old": 2000,
        "Also old": 2000,
        "Open": 2000,
    }
    assert (
        "warning: age_bands.csv, line 7: the band Split has no figures, because the estimates end at 4 and over"
        in notes(warehouse)
    )
    assert (
        warehouse.value("select count(dependency_ratio) + count(child_dependency_ratio) from population_indicators")
        == 0
    )


def test_a_lookup_is_read_as_downloaded_whatever_its_year(tmp_path):
    """Bournemouth, Christchurch and Poole merged in 2019, and Somerset's four districts in 2023."""
    people = {"E06000058": 1, "E07000187": 2, "E07000188": 3, "E07000189": 4, "E07000246": 5}
    estimates = grid(year=[2020], area_code=people, sex=["female", "male"], age=range(5))
    lookup = """
        \ufeffLAD23CD,LAD23NM,PFA23CD,PFA23NM,ITL321CD,ITL321NM,ObjectId
        E06000066,Somerset,F1,Avon,TL1,West,1
        E06000028,Bournemouth,F2,Dorset,TL2,Coast,2
        E06000029,Poole,F2,Dorset,TL2,Coast,3
        E07000048,Christchurch,F2,Dorset,TL3,Inland,4
        S12000017,Highland,F3,Scotland,TL4,North,5
        S12000017,Highland,F3,Scotland,TL5,South,6
    """
    warehouse = build(
        tmp_path,
        areas=pd.DataFrame({"area_code": list(people), "area_name": list(people), "parent_code": None}),
        mid_year_estimates=estimates.assign(population=estimates["area_code"].map(people) * 1000),
        annual_components=grid(year=[2020], area_code=people).assign(**annual()["annual_components"].iloc[0, 2:]),
        download=lookup,
        area_groups="geography,group_code,group_name,area_code\nITL3,TL1,Only Mendip,E07000187",
    )
    groups = warehouse.query("from population_indicators where year(period_end) = 2020 and not is_lowest_area")
    assert groups.set_index("area_name")["population"].to_dict() == {
        "Avon": 140_000,
        "Dorset": 10_000,
        "Only Mendip": 20_000,
    }
    assert "ITL3 has no figures for TL2 and TL3, because there is no estimate for E06000028" in notes(warehouse)
    assert "info: download.csv, line 6: Police force area has no figures for F3" in notes(warehouse)
    assert any("TL4 and TL5 are left out" in note.message for note in InputFolder(tmp_path).notes())


@pytest.mark.parametrize("delimiter", ",;\t")
def test_a_lookup_that_was_saved_again_with_its_columns_moved(tmp_path, delimiter):
    lookup = "RGN23CD,RGN23NM,LAD23NM,LAD23CD\nR,North,One,E06000001\nR,North,Two,E06000002".replace(",", delimiter)
    rows = InputFolder(write_inputs(tmp_path, download=lookup)).rows("area_groups")
    assert rows[["geography", "group_name", "area_code"]].values.tolist() == [
        ["Region", "North", f"E0600000{n}"] for n in (1, 2)
    ]


@pytest.mark.parametrize(
    ("name", "rows", "fault"),
    [
        ("area_groups", "G,X,X,Z,", 'line 2.*"Z".*expected an area_code listed in areas'),
        ("area_groups", "G,X,X,A,50", "line 2.*share.*from 0 to 1"),
        ("area_groups", "G,A,X,B,", "line 2.*code of an area that does not contain B"),
        ("area_groups", "G,X,X,A,\nH,X,X,B,", "another geography uses for other areas"),
        ("area_groups", "G,X,X,A,\nG,X,Y,B,", "line 3.*the name that this group_code has"),
        ("age_bands", "Odd,20,10", "line 2.*age_from or more"),
        ("age_bands", "all,16,", "line 2.*kept for the band of all ages"),
    ],
)
def test_a_bad_row_is_named(tmp_path, name, rows, fault):
    heading = "band,age_from,age_to" if name == "age_bands" else "geography,group_code,group_name,area_code,share"
    with pytest.raises(InputError, match=fault):
        InputFolder(write_inputs(tmp_path, areas=towns()["areas"], **{name: f"{heading}\n{rows}"})).rows(name)


@pytest.fixture(scope="module")
def rates(case, tmp_path_factory):
    """Each call as dbt compiles it, run on a table named counts."""
    mothers = "{15:319933,20:931318,25:786511,30:488235,35:237863,40:61313}"
    calls = {
        "crude": "crude_rates('counts',by=['place'],per=1)",
        "published": f"standardised_rates('counts',standard={mothers})",
        "european": "standardised_rates('counts',by=['place'])",
        "own": "standardised_rates(popwarehouse.with_population('counts','financial_year'),by=['area_code','sex'])",
    }
    run = dbt(
        "compile --inline " + ";".join(f"{{{{popwarehouse.{call}}}}}" for call in calls.values()),
        tmp_path_factory.mktemp("rates"),
    )
    assert run.success, run.log
    compiled = dict(zip(calls, run.result[0].node.compiled_code.split(";"), strict=True))

    def rates(name, counts):
        case.connection.register("counts", pd.DataFrame(counts))
        return case.query(f"from ({compiled[name]}) order by all")

    return rates


def test_the_published_example_of_dobson_s_interval(rates):
    """Down's syndrome at fifth and later births in Michigan (Stark and Mantel, 1966), as worked in the vignette of R's dsrTest."""
    counts = {
        "age_from": range(15, 45, 5),
        "age_to": [*range(19, 40, 5), None],
        "events": [0, 8, 63, 112, 262, 295],
        "population": [327, 30666, 123419, 149919, 104088, 34392],
    }
    assert rates("published", counts)[["rate", "lower_95", "upper_95"]].values[0] == pytest.approx(
        [75.52901, 67.63284, 83.86703], abs=2e-4
    )


def test_crude_limits_are_exact_below_ten_and_close_to_it_above(rates):
    events = np.array([*range(12), 65, 1045])
    rows = rates("crude", {"place": events, "events": events, "population": 2})
    exact = np.nan_to_num(np.c_[events, chi2.ppf(0.025, 2 * events) / 2, chi2.ppf(0.975, 2 * events + 2) / 2]) / 2
    found = rows[["rate", "lower_95", "upper_95"]].values
    assert found[:10] == pytest.approx(exact[:10], abs=1e-6) and found[10:] == pytest.approx(exact[10:], rel=0.002)
    assert rates("crude", {"place": [1, 1, 2], "events": [5, None, 5], "population": [9, 9, 0]})["rate"].isna().all()


def test_the_european_standard_and_what_it_refuses(rates):
    """Its shares of people under 15, from 15 to 64 and over 64 are 16%, 64.5% and 19.5%."""
    counts = pd.DataFrame(
        {"place": "A", "age_from": [0, 15, 65], "age_to": [14, 64, None], "events": [1, 10, 100], "population": 1000}
    )
    few, empty = counts.assign(place="B", events=3), counts.assign(place="C", population=[0, 1000, 1000])
    rows = rates("european", pd.concat([counts, few, empty]))
    assert rows["rate"][0] == pytest.approx(16 + 645 + 1950) and rows.loc[
        1:, ["rate", "lower_95", "upper_95"]
    ].isna().all(axis=None)
    for wrong, cause in [
        (pd.concat([counts, few.head(2)]), "lacks an age band"),
        (counts.drop(1), "leaves a gap"),
        (counts.assign(age_from=[0, 16, 65], age_to=[15, 64, None]), "does not start and end where"),
        (counts.assign(events=-1), "negative"),
    ]:
        with pytest.raises(duckdb.Error, match=cause):
            rates("european", wrong)


def test_own_counts_meet_their_person_years(rates, case):
    counts = {
        "period_end": pd.Timestamp("2023-03-31"),
        "area_code": ["P1", "P1", "P1", "Z"],
        "sex": "male",
        "age": [2, 91, 104, 2],
        "events": [30, 5, 7, 30],
    }
    rows = rates("own", counts)
    quarters = case.query("from population_estimates where sex = 'male' and is_lowest_area")
    weights = quarters["quarter_end"].astype(str).map(YEAR) * quarters["area_code"].map(PARTS["P1"])
    years = (quarters["population"] * weights).groupby(quarters["age_from"]).sum()
    assert rows.loc[0, ["population", "rate"]].tolist() == pytest.approx(
        [years.sum(), 5000 * 30 / years[0] + 1000 * 12 / years[90]]
    )
    assert rows.loc[1, ["population", "rate"]].isna().all()
