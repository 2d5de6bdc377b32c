"""Whose people a count is set over, and what it is compared with. Each authority has 2,000 people of each sex and age."""

import os
import zipfile

import numpy as np
import pandas as pd
import pytest
from scipy.stats import chi2

from population.neighbourhoods import CITY, TOWN
from population.rated import NEIGHBOURHOODS
from popwarehouse.cli import main
from popwarehouse.publish.formats import accessible
from popwarehouse.rates import limits
from support import grid, write_inputs

PEOPLE = 364_000
BANDS = [*(f"{age}-{age + 4}" for age in range(0, 90, 5)), "90+"]
HEAD = "year,area_code,age,events\n"


def test_each_value_gives_what_it_gives_alone(rates):
    heart = grid(year=[2022], area_code=[TOWN], sex="fm", age=BANDS).assign(kind="heart", events=range(38))
    others = pd.DataFrame(
        [(2022, TOWN, "f", "6+", "asthma", 8000), (2022, TOWN, "all", "50+", "bones", 600)], columns=heart.columns
    )
    counts = pd.concat([heart, others])
    together = rates(counts, "--by", "kind")
    for kind, own in counts.groupby("kind"):
        alone = rates(own.drop(columns="kind"))
        found = together.rows.query(f"kind == '{kind}'").drop(columns="kind").reset_index(drop=True)
        pd.testing.assert_frame_equal(found, alone.rows, check_dtype=False)
    assert 'For kind "bones": No row is for an age below 50' in together.said
    assert together.said.count("set over the whole population") == 1


def test_a_value_takes_nothing_from_another_s_row_for_the_parent(rates):
    rows = rates("year,area_code,kind,events\n2022,Top,a,50\n2022,Town,b,2\n2022,E06000001,b,1", "--by", "kind").rows
    assert rows.query("area_code == 'T'")["events"].tolist() == [50, 3] and (rows["kind"] == "a").sum() == 1


def test_a_value_s_missing_area_is_zero_only_if_it_is_rare(rates):
    counts = "year,area_code,kind,events\n2022,Town,Cancer,100\n2022,E06000001,cancer,100\n2022,Town,rare,1\n"
    run = rates(counts + "2022,Town,ER+,50\n2022,Town,ER-,2", "--by", "kind")
    events = run.rows.query(f"area_code == '{CITY}'").set_index("kind")["events"]
    assert events.fillna(-1).to_dict() == {"Cancer": 100, "rare": 0, "ER-": 0, "ER+": -1}
    assert 'reads "cancer" as "Cancer"' in run.said and 'For kind "ER+": It has no rows' in run.said


def test_months_get_their_own_days_and_those_not_yet_reported_are_blank(rates):
    counts = pd.DataFrame(
        {"year": [2021, 2021, 2022], "month": ["Jan", "2021-02", "1"], "area_code": TOWN, "events": 91}
    )
    rows = rates(counts, "--by", "month").rows
    assert rows["crude_rate"].tolist() == pytest.approx(25 * 365 / np.array([31, 28, 31, np.nan]), nan_ok=True)
    assert "2021 has 2 and 2022 has 1" in rates(counts).said


def test_quintiles_get_their_own_people_and_the_ratio_of_their_ends(rates):
    counts = pd.DataFrame({"year": 2022, "area_code": CITY, "imd_quintile": range(1, 6), "events": [728, 9, 9, 9, 182]})
    run = rates(counts, "--by", "imd_quintile")
    rows = run.rows.set_index("imd_quintile")
    assert rows.loc[[1, 5], "crude_rate"].tolist() == [1000, 250] and "each authority's own quintiles" in run.said
    assert rows.loc[1].filter(regex="deprivation_ratio(_.*95)?$").tolist() == pytest.approx(
        4 * np.exp(np.array([0, -1.96, 1.96]) * np.sqrt(1 / 728 + 1 / 182)), rel=0.004
    )
    assert "line 2, column imd_quintile" in rates(counts.assign(area_code=TOWN), "--by", "imd_quintile").said
    # A neighbourhood's row only says which quintile it is in.
    rows = rates(counts.assign(area_code=NEIGHBOURHOODS[::4]), "--by", "imd_quintile").rows
    assert rows.query("area_code in @NEIGHBOURHOODS")["population"].tolist() == [PEOPLE / 20] * 5


def test_a_user_s_own_populations_by_group(rates, tmp_path):
    people = grid(area_code=[CITY, TOWN], group=["a", "b"], sex="fm", age=range(91))
    people = people.assign(population=people["group"].map({"a": 100, "b": 10})).drop(len(people) - 30)
    path = write_inputs(tmp_path, people=people) / "people.csv"
    counts = grid(year=[2022], area_code=[CITY, TOWN], group="ABC", age=["0-64", "65+"]).assign(events=[13, 52] * 6)
    run = rates(counts, "--by", "group", "--population", str(path))
    rows = run.rows.set_index(["area_code", "group"])
    assert rows["population"].dropna().to_dict() == {
        (CITY, "A"): 18_200, (CITY, "B"): 1820, (TOWN, "A"): 18_200, ("H", "A"): 27_300, ("T", "A"): 36_400
    }  # fmt: skip
    assert rows.at[(CITY, "B"), "standardised_rate"] == pytest.approx(80_500 * 0.01 + 19_500 * 0.1)
    assert 'For group "B": In Town, some rates are blank' in run.said and "whole population" not in run.said


def test_counts_with_no_ages_get_ratios_and_comparisons_from_a_file_or_an_area(rates, tmp_path):
    """A neighbourhood has 13,000 people under 65 and 5,200 older, so it expects 13 and 52 events."""
    events = np.array([0, 45, 65, 85, 100])
    counts = pd.DataFrame({"year": 2022, "area_code": NEIGHBOURHOODS[:5], "age": "All ages", "events": events})
    path = write_inputs(tmp_path, england="year,age,rate\n2022,0-64,100\n2022,65+,1000\nTotal,,1100") / "england.csv"
    town = pd.DataFrame({"year": 2022, "area_code": TOWN, "age": ["0-64", "65+"], "events": [260, 1040]})
    for given, reference in ((counts, str(path)), (pd.concat([counts, town]), "Town")):
        rows = rates(given, "--reference", reference).rows.query("area_code in @NEIGHBOURHOODS")
        assert rows["standardised_ratio"].tolist() == pytest.approx(events / 65, abs=1e-6)
        assert rows["standardised_ratio_upper_99_8"].tolist() == pytest.approx(
            chi2.ppf(0.999, 2 * events + 2) / 130, rel=1e-3
        )
        assert rows["comparison_95"].tolist() == ["lower", "lower", "similar", "higher", "higher"]
        assert rows["comparison_99_8"].tolist() == ["lower", "similar", "similar", "similar", "higher"]
        assert rows["standardised_rate"].isna().all()
    assert (
        "Check that the reference's rates are per 1,000"
        in rates(counts, "--reference", str(path), "--per", "1000").said
    )
    path.write_text("age,rate\n65+,1000")
    assert "the reference lacks" in rates(counts, "--reference", str(path)).said


def test_the_funnel_plot_s_limits_are_poisson_s(rates):
    counts = pd.DataFrame(
        {"year": 2022, "area_code": [TOWN, *NEIGHBOURHOODS[:2]], "age": 50, "events": [2000, 90, 110]}
    )
    path = rates(counts, out="rates.xlsx").path
    points, lines = pd.read_excel(path, ["Funnel", "Funnel_limits"], header=2, engine="calamine").values()
    assert points["Ratio"].tolist() == [0.9, 1.1, 1]
    upper = lines[lines["Limit"] == "Upper 99.8%"]
    expected = upper["Expected events"]
    assert len(upper) > 20 and expected.tolist() == pytest.approx(
        chi2.ppf(0.001, 2 * expected * upper["Ratio"]) / 2, rel=1e-3
    )
    chart = zipfile.ZipFile(path).read("xl/charts/chart1.xml").decode()
    assert chart.count("<c:ser>") == 5 and "Funnel!$D$4:$D$6" in chart and "Funnel!$E$4:$E$6" in chart


def test_the_slope_index_on_the_log_scale(rates):
    counts = grid(year=[2022], area_code=NEIGHBOURHOODS, age=["0-64", "65+"])
    counts["events"] = 4000 // counts["area_code"].str[-2:].astype(int)
    run = rates(counts, "--slope", "log")
    rows = run.rows.query("geography == 'Local deprivation quintile'")
    slope, start = np.polyfit(np.arange(0.1, 1, 0.2), np.log(rows["standardised_rate"]), 1)
    assert rows["standardised_rate_slope_index"].iloc[0] == pytest.approx(np.exp(start + slope) - np.exp(start))
    errors = np.log(rows["standardised_rate_upper_95"] / rows["standardised_rate_lower_95"]).values / 3.92
    drawn = np.random.default_rng(1).normal(np.log(rows["standardised_rate"]), errors, (100_000, 5))
    ends = np.quantile(np.polyfit(np.arange(0.1, 1, 0.2), drawn.T, 1)[0], [0.025, 0.975])
    assert rows.filter(like="slope_index_").iloc[0].tolist() == [
        *(pytest.approx(np.exp(start + slope / 2) * 2 * np.sinh(end / 2), rel=1e-3) for end in ends),
        "log",
    ]
    assert "log scale" in run.said


def test_births_give_fertility_rates(rates):
    """Each band of five years has 10,000 women."""
    bands = ["Under 20", "20-24", "25-29", "30-34", "35-39", "40-44", "45+"]
    births = pd.DataFrame({"year": 2022, "area_code": TOWN, "age": bands, "births": [100, 400, 900, 1000, 500, 90, 10]})
    columns = ["general_fertility_rate", "total_fertility_rate"]
    by_baby = pd.concat(births.assign(sex=sex, births=births["births"] / 2) for sex in "fm")
    for counts in (births, by_baby):
        assert rates(counts).rows[columns].values.tolist() == [[50, 1.5]]
    singles = HEAD + "2022,Town,13,12\n2022,Town,30,588"
    assert rates(singles, "--births").rows[columns].values.tolist() == [[10, 0.3]]
    assert "12 events (2.0%) are at ages outside --ages" in rates(singles, "--ages", "15-44").said
    assert rates("year,area_code,births,deaths\n2022,Town,600,7").rows["events"].tolist() == [7]
    rows = rates("year,area_code,births\n2022,Town,600").rows
    assert rows.at[0, columns[0]] == 10 and pd.isna(rows.at[0, columns[1]])


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("2021,Town,50,1000\n2022,Town,50,500", "2022 has 500 events against 1,000 in 2021"),
        ("2022,Town,50,100\n2022,E06000001,50,100\n2022,Total,All ages,900", "line 4: this total is 900, but its parts add up to 200"),
        ("2021,Town,50,100\n2022,Town,50,100\nTotal,,,300", "line 4: this total is 300, but its parts add up to 200"),
        ("2022,Town,50,100\n2022,E06000001,50,100\n2022,T,50,900", "Top has 900 events in 2022, but the areas in it add up to 200"),
        ("2022,Town,all,400000", "400,000 events in 2022 among 364,000 people"),
        ("2022,Town,<5,*\n2022,Town,5-9,<5", "lines 2 and 3: the count is blank or suppressed"),
    ],
)  # fmt: skip
def test_what_is_warned_of(rates, rows, said):
    run = rates(HEAD + rows)
    assert run.code == 0 and said in run.said


def test_totals_that_agree_and_a_slight_fall_get_no_warning(rates):
    rows = "2021,Town,all,1000\n2021,E06000001,all,1000\n2021,T,all,2000\n2021,Total,all,2000\nTotal,Town,all,1900\n"
    assert "Warnings" not in rates(HEAD + rows + "2022,Town,all,900\n2022,E06000001,all,900").said


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("2022,Town,all,400000", "line 2: Town has 400,000 events in 2022 among 364,000 people, which is impossible"),
        ("2022,Town,90+,9000", "among 4,000 people in the band from age 90"),
        ('2022,"Ely, City of",50,9', f"which is the name of {CITY} and W"),
    ],
)
def test_impossible_deaths_and_a_name_that_fits_two_areas_are_refused(rates, rows, said):
    run = rates(HEAD + rows, "--deaths")
    assert run.code == 1 and said in run.said


@pytest.mark.parametrize("limit", ["MOST_MEGABYTES", "MOST_ROWS", "MOST_VALUES", "MOST_CELLS"])
def test_a_limit_is_stated(rates, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 0)
    assert "and the limit is 0;" in rates(HEAD + "2022,Town,50,9").said


def test_a_file_that_cannot_be_written_gets_one_sentence_and_is_kept(city, tmp_path, monkeypatch, capsys):
    def fill_the_disk(path, *_):
        path.write_text("half")
        raise OSError(28, os.strerror(28))

    monkeypatch.setenv("POPWAREHOUSE_DB", str(city))
    monkeypatch.setattr(accessible, "write_pages", fill_the_disk)
    counts, out = write_inputs(tmp_path, counts=HEAD + "2022,Town,50,9") / "counts.csv", tmp_path / "rates.xlsx"
    out.write_text("earlier")
    for mode, cause in ((0o644, "No space left on device"), (0o444, "it is read-only")):
        out.chmod(mode)
        assert main(["rates", str(counts), "--out", str(out)]) == 1
        assert capsys.readouterr().err == f"{out} cannot be written ({cause}), so it is left as it was\n"
        assert out.read_text() == "earlier" and set(tmp_path.iterdir()) == {counts, out}
