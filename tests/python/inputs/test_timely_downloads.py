"""Made-up figures in the layouts of the timely publications."""

import shutil

import pytest

from harness.replay import replay
from popwarehouse.cli import main
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from support import FAULTS, grid, save, write_inputs

NOMIS = [
    ["Population estimates - local authority based by single year of age"],
    ["ONS Crown Copyright Reserved [from Nomis on 1 May 2022]"],
]
AGES = [*(f"Age {age}" for age in range(90)), "Aged 90+"]


def country(folder, areas):
    """Each area's code, name, and people of each sex and age."""
    codes = list(areas)
    estimates = grid(year=[2020], area_code=codes, sex=["f", "m"], age=range(91))
    components = "year,area_code,births,deaths,internal_in,internal_out,international_in,international_out"
    return write_inputs(
        folder,
        areas="\n".join(["area_code,area_name,parent_code", *(f"{code},{name}," for code, (name, _) in areas.items())]),
        mid_year_estimates=estimates.assign(population=[areas[code][1] for code in estimates["area_code"]]),
        annual_components="\n".join(
            [components, *(f"2020,{code},400,400,0,0,{n},{n}" for code, (_, n) in areas.items())]
        ),
    )


def test_the_migration_workbook_controls_one_country_and_shows_its_revisions(tmp_path):
    groups = ["All Nationalities\n[note 1]", "British", "EU+", "Non-EU+"]
    save(
        country(tmp_path, {"W06000001": ("Anytown", 4_000), "W06000002": ("Othertown", 12_000)}) / "any name.xlsx",
        Cover=[["The data tables were published at 9:30 a.m. on 25 November 2021."]],
        Notes=[
            ["Note number", "Note text "],
            ["note 1 ", "Sums."],
            ["note 16", "Do not\n compare."],
            ["note 17", "Care."],
        ],
        Flows=[
            ["Table 1: by nationality [notes 16 and 17]"],
            ["Flow\n[note 2]", "Period", *groups],
            ["Immigration", "YE Jun 21 P R", 1_000_000, 100_000, 200_000, 700_000],
            ["Emigration", "YE Jun 21 P", 500_000, 100_000, 200_000, 200_000],
        ],
        Bounds=[
            ["Flow", "Period", "Estimate", "Lower bound", "Upper bound"],
            ["Immigration", "YE Jun 21 P", 1_000_000, 900_000, 1_200_000],
        ],
        Ages=[
            ["Flow", "Period", "All\nAll Ages", "Male\nUnder 16", "Male\n16 - 24", "Female\n65+"],
            ["Immigration", "YE Jun 21 P", 60, 10, 20, 30],
            ["Net migration", "YE Jun 21 P", -6, -1, -2, -3],
        ],
        Revisions=[
            ["Period", "Publication", "Estimate History", "Immigration: \nAll [note 1]", "Immigration:\nBritish"],
            ["YE Jun 21", "Aug 21", "Initial", 1_100_000, "Not published"],
            ["YE Jun 21", "Nov 21", "Revised", 1_000_000, 100_000],
        ],
    )
    warehouse = replay("+population_components +migration_official +input_notes", tmp_path)
    caveats = warehouse.query("select message from input_notes where topic = 'caveat' order by all")["message"]
    assert caveats.tolist() == ["Note 16 of November 2021: Do not compare.", "Note 17 of November 2021: Care."]
    latest = warehouse.query(
        "from migration_official where is_latest_publication and direction = 'in' and nationality = 'total'"
    )
    assert latest[["estimate", "lower_95", "upper_95", "revision", "status"]].values.tolist() == [
        [1e6, 9e5, 1.2e6, -1e5, "provisional"]
    ]
    ages = warehouse.query("select direction, sex, age_from, people from stg_official_migration_ages order by people")
    assert ages.values.tolist() == [["in", "male", 0, 10], ["in", "male", 16, 20], ["in", "female", 65, 30]]
    # Wales has 2.8% of the UK's immigrants.
    arrivals = warehouse.query(
        "select sum(international_in) as people from population_components where has_data group by area_code order by 1"
    )
    assert arrivals["people"].tolist() == pytest.approx([7_000, 21_000])


def test_monthly_deaths_find_their_areas_by_code_successor_or_name(tmp_path):
    areas = {"E06000052": ("Cornwall", 90), "E06000053": ("Isles of Scilly", 10), "E07000244": ("East Suffolk", 50)}
    title = ["Monthly provisional figures on deaths registered by area of usual residence"]
    save(
        country(tmp_path, areas) / "new.xlsx",
        Figures=[
            title,
            ["Area of usual residence", None, "Jul-203", "Aug-203", "Sep-203", "Oct-203"],
            ["E92000001", "ENGLAND", 999, 999, 999],
            ["E06000052, E06000053", "Cornwall and Isles of Scilly", 30, 30, 40],
            ["E07000205", "Suffolk Coastal", 5, 5, 5],
            ["E07000206", "Waveney 2", 7, 7, 7],
        ],
    )
    save(
        tmp_path / "old.xlsx",
        Figures=[title, ["Area", None, "Jan-12", "Feb-12", "Mar-12"], [None, "Isles of Scilly UA 11", 2, "-", 1]],
    )
    known = replay("+int_vital_totals", tmp_path).query(
        "select area_code, people from int_vital_totals order by quarter_end, area_code"
    )
    assert known["area_code"].tolist() == ["E06000053", *areas] and known["people"].tolist() == pytest.approx(
        [3, 90, 10, 36]
    )


def test_scotlands_latest_births_are_registrations_as_occurrences_are_incomplete(tmp_path):
    def table(heading, counts):
        months = zip(("July", "August", "September"), counts, strict=True)
        return [
            ["Year", "Month", "Local Authority", heading],
            *([2020, month, "Angus", count] for month, count in months),
        ]

    save(
        country(tmp_path, {"S12000041": ("Angus", 100)}) / "nrs.xlsx",
        A=table("Births registered", [100, 20, 3]),
        B=table("Births occurring", [400, 1, 0]),
    )
    assert replay("+int_vital_totals", tmp_path).value("select people from int_vital_totals") == 423


@pytest.mark.parametrize("ages_across", [False, True])
def test_nomis(ages_across, tmp_path):
    def block(sex, n):
        about = [*NOMIS, [], ["date", 2021], ["gender", sex], []]
        if ages_across:
            return [*about, ["region", "mnemonic", "All Ages", *AGES], [], ["East", "E12000006", 91 * n, *[n] * 91], []]
        return [
            *about,
            ["Age", "East", "Column Total"],
            ["All Ages", 91 * n, 91 * n],
            *([age, n, n] for age in AGES),
            [],
        ]

    save(tmp_path / "nomis.xlsx", Data=[*block("Total", 5), *block("Male", 2), *block("Female", 3)])
    totals = InputFolder(tmp_path).rows("mid_year_estimates").groupby(["year", "area_code", "sex"])["population"].sum()
    assert totals.to_dict() == {(2021, "E12000006", "female"): 273, (2021, "E12000006", "male"): 182}
    save(tmp_path / "nomis.xlsx", Data=block("Total", 5))
    with pytest.raises(InputError, match="choose both in Nomis"):
        InputFolder(tmp_path).rows("mid_year_estimates")


def test_myeb2_gives_ages_and_components_on_its_newest_geography(tmp_path):
    def sheet(vintage, code):
        flows = [
            f"{name}_2024"
            for name in ("births", "deaths", "internal_in", "internal_out", "international_in", "international_out")
        ]
        rows = [
            [code, "Town", "E", sex, age, 10, 11, 91 * (age == 0), 1, 3, 2, 1, 1] for sex in (1, 2) for age in range(91)
        ]
        return [
            ["MYEB2"],
            [
                f"ladcode{vintage}",
                f"laname{vintage}",
                "country",
                "sex",
                "age",
                "population_2023",
                "population_2024",
                *flows,
            ],
            *rows,
        ]

    save(
        tmp_path / "myeb.xlsx",
        **{"MYEB2 (2021 Geography)": sheet(21, "E07000026"), "MYEB2 (2023 Geography)": sheet(23, "E06000063")},
    )
    folder = InputFolder(tmp_path)
    assert folder.rows("annual_components")[["area_code", "births", "internal_in", "other_change"]].values.tolist() == [
        ["E06000063", 182, 546, 0]
    ]
    assert len(folder.rows("mid_year_estimates")) == 364
    assert any("2021 Geography" in note.message for note in folder.notes())


def test_check_names_the_file_that_would_help_most(tmp_path, capsys):
    folder = shutil.copytree(FAULTS / "population" / "eleven_year_growth", tmp_path / "inputs")
    main(["check", str(folder)])
    assert "would help most: ONS's long-term international migration workbook" in capsys.readouterr().out
    write_inputs(
        folder,
        flow_controls="area_code,component,direction,first_month,last_month,count\nW92000004,international,in,2022-07,2023-06,9",
    )
    main(["check", str(folder)])
    assert "would help most: ONS's detailed time series" in capsys.readouterr().out
