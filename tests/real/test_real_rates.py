"""ONS's own death rates and life table, from its counts. These reproduce published figures, so they have no baseline to beat."""

import pandas as pd
import pytest

from harness import REAL_FILES
from harness.deaths import SEXES, by_name, people_in_2014, table
from harness.editions import gather
from harness.small_areas import FOLDER, WORKBOOK
from population.rated import run_rates, saved
from popwarehouse.inputs.files.text import slug
from support import FAULTS, needs_real_files, write_inputs

pytestmark = needs_real_files
BANDS = ["Under 1", "1-4", *(f"{age}-{age + 4}" for age in range(5, 90, 5)), "90 and over"]


def authorities_in_2014(folder):
    names, estimates = people_in_2014()
    areas = pd.DataFrame(
        {"area_code": [*names.index, "EW"], "area_name": [*names, "All"], "parent_code": [*["EW"] * len(names), None]}
    )
    # A build needs some change to roll on with, which leaves mid-2014 itself as published.
    flows = ("births", "deaths", "internal_in", "internal_out", "international_in", "international_out")
    components = pd.DataFrame({"year": 2014, "area_code": names.index} | dict.fromkeys(flows, 10))
    inputs = {"mid_year_estimates": estimates, "areas": areas, "annual_components": components}
    return names, saved(folder, inputs, estimate_to="2014-Q3")


def test_ons_s_rates_for_2014(tmp_path):
    names, warehouse = authorities_in_2014(tmp_path)
    codes = pd.Series(names.index, names.map(slug))
    deaths, published = (
        by_name(table("deathsarea2014_Table 2.csv", 8)),
        by_name(table("deathsarea2014_Table 1a.csv", 12)),
    )
    # ONS adds the Isles of Scilly to Cornwall.
    shared = codes.index.intersection(deaths.index).intersection(published.index).drop("cornwall", errors="ignore")
    counts = deaths.loc[shared, 3:42].set_axis(codes[shared].rename("area_code").values)
    counts.columns = pd.MultiIndex.from_product([BANDS, SEXES], names=["age", "sex"])
    counts = counts.rename_axis("area_code").stack(["age", "sex"]).rename("events").reset_index().assign(year=2014)
    ours = run_rates(warehouse, tmp_path, counts).rows.pivot(
        index="area_code", columns="sex", values="standardised_rate"
    )
    for sex, column in {"persons": 11, "male": 12, "female": 14}.items():
        gaps = abs(
            ours.loc[codes[shared], sex].values
            - published.loc[shared, column].astype(str).str.replace(",", "").astype(float)
        )
        print(sex, len(gaps), (gaps < 0.0501).sum(), gaps.median(), gaps.max())
        assert len(gaps) == 344 and gaps.median() < 0.1 and gaps.max() < 1.8


def test_the_national_life_table(tmp_path):
    inputs = tmp_path / "inputs"
    inputs.mkdir()
    series = pd.read_excel(
        REAL_FILES / "population" / "ukpopulationestimates18382018.xlsx", "Table 9", header=4, engine="calamine"
    )
    years, people, counts = [2016, 2017, 2018], [], []
    for sex, first, sheet in (("male", 96, "Table 4"), ("female", 190, "Table 5")):
        block = series.iloc[first : first + 91]
        registered = pd.read_excel(
            REAL_FILES / "population" / "finalreftables2019.xlsx", sheet, header=None, engine="calamine"
        )
        header = registered.index[registered[1].astype(str).str.startswith("2019")][0]
        registered = registered.set_axis(registered.loc[header].astype(str).str[:4], axis=1)
        by_age = registered[registered.iloc[:, 0].astype(str).str.fullmatch(r"\d+\+?")]
        for year in years:
            key = {"year": year, "area_code": "EW", "sex": sex}
            people.append(pd.DataFrame(key | {"age": range(91), "population": block[f"Mid-{year}"].values}))
            counts.append(pd.DataFrame(key | {"age": by_age.iloc[:, 0].values, "deaths": by_age[str(year)].values}))
    warehouse = saved(
        tmp_path,
        write_inputs(
            inputs, mid_year_estimates=pd.concat(people), areas="area_code,area_name,parent_code\nEW,England and Wales,"
        ),
    )
    ours = run_rates(warehouse, tmp_path, pd.concat(counts), "--pool").rows.set_index("sex")
    theirs = pd.read_excel(
        REAL_FILES / "ons_2020" / "nationallifetables3yearenglandandwales.xls",
        "2016-2018",
        header=6,
        index_col=0,
        engine="calamine",
    )
    for sex, column in {"male": "ex", "female": "ex.1"}.items():
        found = ours.loc[sex, ["life_expectancy", "life_expectancy_at_65"]].tolist()
        print(sex, found, theirs.loc[[0, 65], column].tolist())
        assert found == pytest.approx(theirs.loc[[0, 65], column].tolist(), abs=0.1)


def test_made_up_counts_over_westminster_s_people(tmp_path):
    inputs = gather([2022, 2023, 2024], tmp_path / "inputs")
    for path in (WORKBOOK, *FOLDER.glob("File_1*")):
        (inputs / path.name).symlink_to(path)
    warehouse = saved(tmp_path, inputs)

    def found(file, options, column, where):
        run = run_rates(warehouse, tmp_path, FAULTS / "rates" / "westminster" / f"{file}.csv", *options.split())
        return run.rows.query(where)[column].tolist() if column else run.said

    heart = found("two_conditions", "--by condition", "standardised_rate", "condition == 'heart'")
    assert heart == pytest.approx([692.6], abs=0.05)
    # From the two workbooks alone, with OHID's rule for the spare neighbourhoods.
    quintiles = found("by_quintile", "--by deprivation_quintile", "crude_rate", "deprivation_quintile > 0")
    assert quintiles == pytest.approx([450.3, 462.3, 472.6, 478.1, 524.1], abs=0.05)
    months = found("by_month", "--by month", "crude_rate", "year == '2024'")
    assert months == pytest.approx([571] * 6 + [float("nan")] * 6, rel=0.06, nan_ok=True)
    ratios = found("totals_only", "--reference E09000033", "standardised_ratio", "events == 12")
    assert ratios == pytest.approx([1.158, 1.101, 1.274], abs=0.0005)
    for file in ("mothers_in_bands", "mothers_by_age"):
        assert found(file, "--births", "general_fertility_rate", "events > 0") == pytest.approx([33.5], abs=0.05)
    assert '"bones": No row is for an age below 50' in found("registers", "--by condition", None, None)
    assert "only part of a year" in found("half_a_year", "", None, None)
