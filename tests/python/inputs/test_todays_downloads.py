"""Made-up figures in publishers' current layouts, saved in any way, and with their misprints."""

import csv

import pytest
from inputs.test_ons_workbooks import totals, workbook
from inputs.test_timely_downloads import country, save
from openpyxl import load_workbook

from harness.replay import replay
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from support import grid, write_inputs

TITLE = ["Monthly number of deaths, by area of usual residence, deaths registered 2021, England and Wales"]
MONTHS = ["Code", "Geography", "January", "February [note 2]", "March", "Jan-June"]


def warnings(inputs):
    return " ".join(note.message for note in inputs.notes() if note.severity == "warning")


def as_csv(path, delimiter=","):
    for sheet in load_workbook(path):
        with path.with_name(f"{sheet.title}.csv").open("w", newline="") as stream:
            csv.writer(stream, delimiter=delimiter).writerows(sheet.values)
    path.unlink()


def monthly(folder):
    return InputFolder(folder).rows("monthly_events").groupby("area_code")["people"].apply(list).to_dict()


@pytest.mark.parametrize("delimiter", [None, ",", ";"])
def test_monthly_deaths_take_their_year_from_the_title(delimiter, tmp_path):
    save(tmp_path / "x.xlsx", Table=[TITLE, ["[note 1]"], MONTHS, ["E06000001", "Hartlepool", 5, 6, 7, 18]])
    if delimiter:
        as_csv(tmp_path / "x.xlsx", delimiter)
    rows = InputFolder(tmp_path).rows("monthly_events")
    assert rows["month"].astype(str).tolist() == ["2021-01-01", "2021-02-01", "2021-03-01"]
    assert rows["people"].tolist() == [5, 6, 7]


@pytest.mark.parametrize(
    ("title", "missing"),
    [
        ("Deaths registered by area", "give the year"),
        ("Deaths registered due to COVID-19, 2021", "only counts of all deaths"),
        ("Births registered in 2021", "no title says that these are deaths"),
    ],
)
def test_a_table_that_is_nearly_monthly_deaths_says_why_it_is_not(title, missing, tmp_path):
    save(tmp_path / "x.xlsx", Table=[[title], MONTHS, ["E06000001", "Hartlepool", 5, 6, 7, 18]])
    with pytest.raises(InputError, match=f"it looks like ONS's monthly deaths by area, but .*{missing}"):
        InputFolder(tmp_path)


def test_a_blank_month_is_nil_only_if_the_total_proves_it_and_a_bad_sheet_costs_only_itself(tmp_path):
    rows = [["K04000001", "All", 6, 5, 9], ["E06000052", "Cornwall", 5, 5, 5], ["E06000053", "Scilly", 1, None, None]]
    bad = [[TITLE[0].replace("2021", "2022")], MONTHS, ["E06000052", "Cornwall", 5, "five", 5]]
    save(tmp_path / "x.xlsx", Good=[TITLE, MONTHS, *rows], Bad=bad)
    assert monthly(tmp_path) == {"K04000001": [6, 5, 9], "E06000052": [5, 5, 5], "E06000053": [1, 0]}
    noted = warnings(InputFolder(tmp_path))
    assert "no figure for Scilly in 2021-03" in noted and 'line 3, column February [note 2]: found "five"' in noted


def test_each_death_is_counted_once_however_its_area_is_listed(tmp_path):
    areas = {
        "E09000001": ("City of London", 1),
        "E09000012": ("Hackney", 9),
        "E07000205": ("Suffolk Coastal", 5),
        "E07000206": ("Waveney", 5),
        "E06000066": ("Somerset", 5),
        "E06000001": ("Hartlepool", 5),
    }
    listed = [
        (None, "Hackney and City of London 3", 100),
        ("E07000244", "East Suffolk", 30),
        ("E07000205", "Suffolk Coastal", 10),
        ("E07000206", "Waveney", 20),
        (None, "WAVENEY", 20),
        ("E07000187", "Mendip", 1),
        ("E07000246", "Somerset West and Taunton", 6),
        ("E07000190", "Taunton Deane", 4),
        ("E07000191", "West Somerset", 2),
    ]
    save(country(tmp_path, areas) / "x.xlsx", Table=[TITLE, MONTHS[:3], *listed])
    warehouse = replay("+int_timely_notes", tmp_path)
    assert dict(warehouse.query("select area_code, people from int_monthly_downloads").values) == pytest.approx(
        {"E09000001": 10, "E09000012": 90, "E07000205": 10, "E07000206": 20, "E06000066": 7}
    )
    assert "no figure for Hartlepool" in warehouse.value(
        "select message from int_timely_notes where severity = 'warning'"
    )


def test_a_lookup_may_have_other_columns_but_not_figures(tmp_path):
    lookup = "ITL125CD,ITL125NM,LAD25CD,LAD25NM,column10,Remark,ObjectId\nTLC,North,E06000001,A,,{},1\nTLC,North,E06000002,B,,,2"
    rows = InputFolder(write_inputs(tmp_path, download=lookup.format("new"))).rows("area_groups")
    assert rows[["group_code", "area_code"]].values.tolist() == [["TLC", "E06000001"], ["TLC", "E06000002"]]
    with pytest.raises(InputError, match="looks like a lookup, but it also has figures, under Remark"):
        InputFolder(write_inputs(tmp_path, download=lookup.format(12.5)))


def nomis(folder, sexes, ages, data_set=2002):
    rows = grid(GEOGRAPHY_CODE=["E06000001"], GENDER_NAME=sexes, C_AGE_NAME=ages, MEASURES_NAME=["Value", "Percent"])
    rows = rows.assign(DATE_NAME=2024, GEOGRAPHY_NAME="Hartlepool", OBS_VALUE=10, URN=f"Nm-{data_set}d1d2")
    return write_inputs(folder, api=rows)


def test_the_nomis_api(tmp_path):
    ages = ["All Ages", "Aged 0 to 15", *(f"Age {age}" for age in range(90)), "Aged 90+"]
    assert totals(nomis(tmp_path, ["Total", "Male", "Female"], ages)) == {(2024, "E06000001"): 1820}
    bands = ["Age 0 - 4", "Aged 5-79", "Aged 16 to 64", "Aged 80+"]
    workbook(tmp_path / "mye.xlsx", 2023)
    known = InputFolder(nomis(tmp_path, ["Total"], bands)).rows("mid_year_totals")
    assert known.loc[known["year"] == 2024, "population"].tolist() == [30]
    assert "lacks males and females, and ages from 80" in warnings(InputFolder(nomis(tmp_path, ["Total"], bands[:3])))
    assert "no rows of the mid-year estimates" in warnings(InputFolder(nomis(tmp_path, ["Total"], bands, 162)))


def test_a_workbooks_sheets_saved_as_csv_are_read_together(tmp_path):
    workbook(tmp_path / "mye.xlsx", 2016, components=True, earlier=180)
    as_csv(tmp_path / "mye.xlsx")
    assert totals(tmp_path) == {(2016, "E06000001"): 1820, (2016, "E06000002"): 3640}
    assert InputFolder(tmp_path).rows("annual_components")["births"].tolist() == [30, 60]
    (tmp_path / "MYE2 - Females.csv").unlink()
    with pytest.raises(InputError, match="the sheet of females must be saved beside it"):
        InputFolder(tmp_path)


def test_a_fault_in_components_or_earlier_totals_costs_only_those(tmp_path):
    workbook(tmp_path / "mye.xlsx", 2016, components=True, earlier=180)
    book = load_workbook(tmp_path / "mye.xlsx")
    book["MYE3"]["D8"], book["MYE4"]["D8"] = "3O", "18OO"
    book.save(tmp_path / "mye.xlsx")
    inputs = InputFolder(tmp_path)
    assert inputs.rows("annual_components")["area_code"].tolist() == ["E06000002"]
    assert len(inputs.rows("mid_year_estimates")) == 364
    assert 'line 8, column Births: found "3O"' in warnings(inputs) and "totals for mid-2015 are not" in warnings(inputs)


def test_a_misprinted_heading_costs_only_its_year(tmp_path):
    names = ["births", "deaths", "internal_in", "internal_out", "international_in", "international_out", "population"]
    headings = ",".join(f"{name}_{year}" for year in (2014, 2015) for name in names)
    series = f"lad2014_code,lad2014_name,population_2013,{headings.replace('l_in_2015', 'l_in_2054', 1)}\n"
    workbook(tmp_path / "mye.xlsx", 2015, {"E06000001": ("Hartlepool", 10)})
    inputs = InputFolder(write_inputs(tmp_path, series=series + "E06000001,Hartlepool,1820" + ",1,1,1,1,1,1,1820" * 2))
    assert inputs.rows("annual_components")["year"].tolist() == [2014]
    assert "mid-2015 are not used: the header has no column internal_in_2015" in warnings(inputs)


def test_migration_survives_moved_columns_a_lost_cover_and_a_bad_side_table(tmp_path):
    flows = [
        ["Period", "Flow", "British", "EU+", "Non-EU+", "All Nationalities"],
        ["YE Jun 21", "Immigration", 1, 2, 3, 6],
    ]
    bounds = [["Flow", "Period", "Estimate", "Lower bound", "Upper bound"], ["Immigration", "YE Jun 21", 6, "low", 7]]
    save(tmp_path / "x.xlsx", Flows=flows, Bounds=bounds)
    rows = (inputs := InputFolder(tmp_path)).rows("official_migration")
    assert dict(rows[["nationality", "estimate"]].values) == {"british": 1, "eu": 2, "non_eu": 3, "total": 6}
    assert "its intervals are not used" in warnings(inputs) and "taken to be November 2021" in warnings(inputs)
