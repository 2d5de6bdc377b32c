"""The official projections and Live Table 122, as made-up figures in their publishers' layouts."""

import pandas as pd
import pytest

from harness.replay import replay
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder

AGES = [*map(str, range(90)), "90 and over"]
YEARS = range(2020, 2031)
SPANS = [f"{year - 1} - {year}" for year in YEARS[1:]]


def write_book(path, sheets):
    with pd.ExcelWriter(path) as book:
        for name, rows in sheets.items():
            pd.DataFrame(map(pd.Series, rows)).to_excel(book, sheet_name=name, header=False, index=False)


def national():
    """Wales has 1,000 of each age. Nobody dies under 105, and 10 a year of each sex arrive at age 30."""
    oldest = [*range(105), "105 - 109", "110 and over"]
    moves = [
        [sex, age, flow, *[10 if age == 30 and flow != "Out" else 0] * 10]
        for flow in ("In", "Out", "Net")
        for sex in (1, 2)
        for age in [*range(105), "105+"]
    ]
    risks = [
        [sex, age, *[100_000 * (age != "Birth" and age >= 105)] * 10]
        for sex in (1, 2)
        for age in ["Birth", *range(126)]
    ]
    return {
        "Contents": [["Coverage:  ", "Wales (wa)"], ["Projection type:  ", "Principal"]],
        "Population": [["Sex", "Age", *YEARS], *([sex, age, *[1000] * 11] for sex in (1, 2) for age in oldest)],
        "Fertility_assumptions": [["Sex", "Age", *SPANS], *([2, age, *[50] * 10] for age in range(15, 47))],
        "Mortality_assumptions": [["Sex", "Age", *SPANS], *risks],
        "International_migration": [["Sex", "Age", "Flow", *SPANS], *moves],
    }


def test_a_national_workbook_alone_is_projected_on_its_own_assumptions(tmp_path):
    write_book(tmp_path / "download.xlsx", national())
    warehouse = replay("+population_projections +population_projection_components", tmp_path, project_to=2030)
    women = warehouse.query("from population_projections where year = 2021 and sex = 'female'").set_index("age")
    year = warehouse.query("from population_projection_components where year = 2021").iloc[0]
    assert set(women["area_code"]) == {"W92000004"}
    assert women.loc[[29, 30, 105], "population"].tolist() == pytest.approx([1000, 1010, 1000])
    # 32 ages of 1,000 women, and the newcomers for half of the year.
    assert (year.births, year.deaths) == pytest.approx((0.05 * (32_000 + 5), 4000))
    assert (year.total_fertility_rate, year.male_life_expectancy) == pytest.approx((1.6, 106))


def test_a_national_workbook_with_an_age_missing_is_refused(tmp_path):
    sheets = national()
    del sheets["Mortality_assumptions"][42]
    write_book(tmp_path / "wa_ppp.xlsx", sheets)
    with pytest.raises(InputError, match="mortality has no row for males aged 40"):
        InputFolder(tmp_path).rows("national_projections")


def detailed(folder, base, sex, people):
    rows = [["E06000001", "Town", "Population", sex, age, people, people + 1] for age in [*AGES, "All ages"]]
    headings = ["AREA_CODE", "AREA_NAME", "COMPONENT", "SEX", "AGE_GROUP", base, base + 1]
    pd.DataFrame(rows, columns=headings).to_csv(folder / f"{base} SNPP {sex}.csv", index=False)


def test_every_base_year_is_kept_and_nobody_is_counted_twice(tmp_path):
    for base, sex, people in [(2018, "persons", 30), (2018, "males", 10), (2018, "females", 20), (2016, "persons", 7)]:
        detailed(tmp_path, base, sex, people)
    coded = [("E06000002", 2014, sex, 101 + age, 100 * sex + age) for sex in (1, 2) for age in range(91)]
    headings = ["GEOGRAPHY_CODE", "PROJECTED_YEAR_NAME", "GENDER", "C_AGE", "OBS_VALUE"]
    pd.DataFrame(coded, columns=headings).to_csv(tmp_path / "nomis.tsv", sep="\t", index=False)
    rows = replay("+population_official_projections", tmp_path).query("from population_official_projections")
    totals = rows.groupby(["base_year", "year"])["population"].sum()
    assert (totals[2018, 2018], totals[2018, 2019], totals[2016, 2017]) == (91 * 30, 91 * 32, 91 * 8)
    assert rows.query("base_year == 2014 and sex == 'female' and age == 5")["population"].item() == 205


def test_live_table_122_has_no_row_where_it_has_no_figure(tmp_path):
    rows = [
        ["Table 122  Net additional dwellings1 by local authority district, England"],
        ["", "Current\nONS code", "Authority", "2018-19", "2019-20R"],
        ["", "E06000028", "Old town", 659, None],
        ["", "E06000058", "New town", "..", -3],
        ["", "..", "Unitary authorities", 1, 2],
    ]
    write_book(tmp_path / "table.xlsx", {"LT122": rows})
    read = InputFolder(tmp_path).rows("completed_dwellings")[["year", "area_code", "dwellings"]]
    assert read.values.tolist() == [[2019, "E06000028", 659], [2020, "E06000058", -3]]
