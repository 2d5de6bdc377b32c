"""Made-up figures in the layouts of ONS's editions."""

import pytest
from openpyxl import Workbook

from harness import REAL_FILES
from harness.replay import replay
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.inputs.publishers.ons_mid_year import read_edition
from support import needs_real_files, write_inputs

COMPONENTS = ["Births", "Deaths", "Internal Migration Inflow", "Internal Migration Outflow"]
COMPONENTS += ["International Migration Inflow", "International Migration Outflow", "Other"]
TOWNS = {"E06000001": ("Hartlepool", 10), "E06000002": ("Middlesbrough", 20)}


def workbook(path, year, towns=TOWNS, names=("MYE2 - Males", "MYE2 - Females"), blank_rows=3, upper=False, **extras):
    """Every cell of a town holds the same number of people."""
    everyone = sum(people for _, people in towns.values()) + extras.get("error", 0)
    areas = {"E92000001": ("ENGLAND", everyone), "E12000001": ("NORTH EAST", everyone), **towns}
    book = Workbook()
    book.active.title = "Contents "

    def add(name, headings, figures):
        sheet = book.create_sheet(name)
        for row in [[f"{name}: population estimates, mid-{year}"], *[[]] * blank_rows]:
            sheet.append(row)
        sheet.append([heading.upper() if upper and isinstance(heading, str) else heading for heading in headings])
        for code, (label, people) in areas.items():
            row = figures(people)
            sheet.append([code, label, *([row[0], *[":"] * 91] if code in extras.get("ageless", ()) else row)])
        sheet.append(["Note: these figures are made up."])

    for name in names:
        add(name, ["Code", "Name", "All ages", *range(90), 90 if upper else "90+"], lambda n: [91 * n, *[n] * 91])
    if extras.get("components"):
        headings = [
            "Code",
            "Name",
            f"Estimated Population mid-{year - 1}",
            *COMPONENTS,
            f"Estimated Population mid-{year}",
        ]
        add("MYE3", headings, lambda n: [180 * n, 3 * n, n, 5 * n, 5 * n, 2 * n, 2 * n, 0, 182 * n])
    if earlier := extras.get("earlier"):
        add("MYE4", ["Code", "Name", f"Mid-{year}", f"Mid-{year - 1}"], lambda n: [182 * n, earlier * n])
    if extras.get("intervals"):
        kinds = [f"{year} {kind} 95% confidence interval - \n" for kind in ("Empirical", "Bias adjusted")]
        bounds = [f"{kind}{end} bound" for kind in kinds for end in ("lower", "upper")]
        add("MYE7", ["Code", "Name", f"{year} Mid-year estimate", *bounds], lambda n: [182 * n, 0, 1, 172 * n, 192 * n])
    book.save(path)


def totals(folder):
    return InputFolder(folder).rows("mid_year_estimates").groupby(["year", "area_code"])["population"].sum().to_dict()


@pytest.mark.parametrize(
    "layout",
    [
        {"names": ("Males UK", "Females UK "), "blank_rows": 1, "upper": True},
        {"names": ("MYE2 - F", "MYE2 - M"), "blank_rows": 3},
        {"names": ("MYE2-Females", "MYE2-Males"), "blank_rows": 6, "components": True},
    ],
)
def test_layouts_of_different_editions_read_alike(layout, tmp_path):
    workbook(tmp_path / "any name.xlsx", 2016, **layout)
    assert totals(tmp_path) == {(2016, "E06000001"): 1820, (2016, "E06000002"): 3640}
    parents = InputFolder(tmp_path).rows("areas").dropna().set_index("area_code")["parent_code"].to_dict()
    assert parents == {"E06000001": "E12000001", "E06000002": "E12000001", "E12000001": "E92000001"}


def test_a_revised_base_is_scaled_and_reported(tmp_path):
    workbook(tmp_path / "b.xlsx", 2016)
    workbook(tmp_path / "a.xlsx", 2017, components=True)
    assert totals(tmp_path)[2016, "E06000001"] == pytest.approx(1800)
    assert any("revises mid-2016 for England (-60 people" in note.message for note in InputFolder(tmp_path).notes())


def test_merged_authorities_are_added_up_and_reported(tmp_path):
    parts = {"E07000190": ("Taunton Deane", 4), "E07000191": ("West Somerset", 1)}
    workbook(tmp_path / "old.xlsx", 2017, TOWNS | parts)
    workbook(tmp_path / "new.xlsx", 2018, TOWNS | {"E07000246": ("Somerset West and Taunton", 6)})
    assert totals(tmp_path)[2017, "E07000246"] == 5 * 182
    assert any(note.topic == "area change" for note in InputFolder(tmp_path).notes())


def test_an_editions_own_intervals_are_used_and_its_revision_is_named(tmp_path):
    workbook(tmp_path / "2021.xlsx", 2021)
    workbook(tmp_path / "2022.xlsx", 2022, components=True)
    workbook(tmp_path / "2023.xlsx", 2023, earlier=190, intervals=True)
    warehouse = replay("+population_intervals +population_indicators", tmp_path)
    bounds = "select [lower_95, upper_95] from population_intervals where quarter_end = '2023-06-30' and area_code = "
    assert warehouse.value(bounds + "'E06000001'") == pytest.approx([1720, 1920])
    assert warehouse.value(bounds + "'E92000001'") == pytest.approx([5160, 5760])
    credited = "select list(distinct year(period_end)) from population_indicators where has_published_interval"
    assert warehouse.value(credited) == [2023]
    # The 2022 edition has the town growing from 1,800 to 1,820, and the next one raises that to 1,900.
    year = warehouse.query("from population_indicators where area_code = 'E06000001' and period_end = '2022-06-30'")
    assert year[["revision", "other_change"]].values.tolist() == [pytest.approx([80, 0], abs=1e-6)]


def test_a_missing_authority_is_noticed(tmp_path):
    workbook(tmp_path / "mye.xlsx", 2016, error=30)
    with pytest.raises(InputError, match="is a row missing"):
        totals(tmp_path)


def test_a_workbook_with_one_sex_is_refused(tmp_path):
    workbook(tmp_path / "mye.xlsx", 2016, names=("MYE2 - Males",))
    with pytest.raises(InputError, match="no sheet of females"):
        totals(tmp_path)


@needs_real_files
def test_the_mid_2023_download_gives_the_published_total():
    read = totals(REAL_FILES / "ons_2023")
    assert (len(read), sum(read.values())) == (318, 60_854_727)


def test_areas_with_no_ages_leave_their_parent_whole(tmp_path):
    workbook(tmp_path / "mye.xlsx", 2015, ageless=TOWNS)
    assert totals(tmp_path) == {(2015, "E12000001"): 30 * 182}
    assert any("NORTH EAST is read as a whole" in note.message for note in InputFolder(tmp_path).notes())

    more = {"E06000003": ("Redcar", 4), "E06000004": ("Stockton", 3)}
    workbook(tmp_path / "mye.xlsx", 2015, TOWNS | more, ageless=more)
    assert totals(tmp_path) == {
        (2015, "E06000001"): 1820,
        (2015, "E06000002"): 3640,
        (2015, "E06000003, E06000004"): 7 * 182,
    }

    workbook(tmp_path / "mye.xlsx", 2015, ageless=["E06000002", "E12000001", "E92000001"])
    assert InputFolder(tmp_path).rows("areas")["area_code"].tolist() == ["E06000001"]


def test_a_merger_that_no_list_has_is_proved_by_totals_or_else_shared(tmp_path):
    old = {"E07000901": ("East", 1), "E07000902": ("West", 2), "E07000903": ("North", 5)}
    new = {"E06000901": ("Southern", 3), "E06000902": ("Northern", 5)}
    workbook(tmp_path / "old.xlsx", 2017, old)
    workbook(tmp_path / "new.xlsx", 2018, new, earlier=182)
    assert any(
        "East (E07000901) and West (E07000902) counted as Southern" in note.message
        for note in InputFolder(tmp_path).notes()
    )

    workbook(tmp_path / "new.xlsx", 2018, new)
    warehouse = replay("tag:population", tmp_path)
    assert warehouse.value(
        "select sum(population) from population_estimates where is_lowest_area and quarter_end = '2017-06-30'"
    ) == pytest.approx(8 * 182)
    marked = warehouse.query(
        "select distinct area_code, series_break from population_components where series_break is not null order by 1"
    )
    assert marked.values.tolist() == [["E06000901", "boundary"], ["E06000902", "boundary"]]


def test_an_area_with_no_predecessor_is_bridged_back_to_its_total(tmp_path):
    workbook(tmp_path / "old.xlsx", 2017)
    workbook(tmp_path / "new.xlsx", 2018, TOWNS | {"E06000901": ("New town", 5)}, earlier=180)
    warehouse = replay("+population_estimates", tmp_path)
    rows = warehouse.connection.sql("""
        select area_code, round(sum(population), 6), min(basis) from population_estimates
        where quarter_end = '2017-06-30' and area_code in ('E06000901', 'E92000001') group by all order by all
    """)
    assert rows.fetchall() == [("E06000901", 5 * 180, "bridged"), ("E92000001", 35 * 180, "bridged")]
    assert any("(E06000901) first appears in mid-2018" in note.message for note in InputFolder(tmp_path).notes())


def test_an_area_that_vanishes_and_editions_that_clash_are_refused(tmp_path):
    workbook(tmp_path / "old.xlsx", 2017, TOWNS | {"E07000901": ("East", 1)})
    workbook(tmp_path / "new.xlsx", 2018)
    with pytest.raises(InputError, match=r"old\.xlsx: E07000901 are in no newer edition"):
        totals(tmp_path)
    write_inputs(tmp_path, area_changes="old_code,new_code\nE07000901,E06000001")
    assert totals(tmp_path)[2017, "E06000001"] == 11 * 182
    workbook(tmp_path / "same.xlsx", 2018, TOWNS | {"E06000001": ("Hartlepool", 11)})
    with pytest.raises(InputError, match="neither says that it is newer"):
        totals(tmp_path)


def test_restated_ages_are_labelled_and_the_census_is_marked_as_a_break(tmp_path):
    workbook(tmp_path / "old.xlsx", 2020)
    workbook(tmp_path / "new.xlsx", 2021, earlier=181)
    warehouse = replay("tag:population", tmp_path)
    labels = warehouse.query("""
        select distinct quarter_end::varchar, basis, status, coalesce(series_break, '') from population_estimates
        where month(quarter_end) = 6 and quarter_end < '2022-01-01' order by 1
    """)
    assert labels.values.tolist() == [
        ["2020-06-30", "restated", "provisional", ""],
        ["2021-06-30", "official", "observed", "census_base"],
    ]
    # The totals were restated on the new census, so they have no break.
    assert warehouse.value("select count(series_break) from population_components") == 0
    assert (
        warehouse.value("select count(*) from population_notes where message like 'mid-2021 rests on the 2021 census%'")
        == 1
    )
    as_published = warehouse.query(
        "select year, sum(population) from population_official where area_code = 'E06000001' group by 1 order by 1"
    )
    assert as_published.values.tolist() == [[2020, 1820], [2021, 1820]]


@pytest.mark.parametrize(("year", "observations", "note"), [(2016, 6, "bridge them"), (2019, 1, "too long to bridge")])
def test_history_is_used_across_a_short_gap(year, observations, note, tmp_path):
    names = ["births", "deaths", "internal_in", "internal_out", "international_in", "international_out"]
    headings = ["lad2013_code", "lad2013_name", "population_2010"]
    headings += [f"{name}_{each}" for each in (2011, 2012, 2013) for name in (*names, "population")]
    rows = [
        ",".join([code, name, "1800", *["20", "20", "50", "50", "9", "9", "1800"] * 3])
        for code, (name, _) in TOWNS.items()
    ]
    write_inputs(tmp_path, series="\n".join([",".join(headings), *rows]))
    workbook(tmp_path / "mye.xlsx", year, components=True)
    warehouse = replay("tag:population", tmp_path)
    assert set(warehouse.query("from population_forecasts")["observations"]) == {observations}
    assert note in " ".join(warehouse.query("from population_notes")["message"])


def test_scotlands_workbook_gives_councils_and_not_health_boards(tmp_path):
    book = Workbook()
    areas = [
        ("Scotland", "S92000003", 5),
        ("Angus", "S12000041", 2),
        ("Fife", "S12000047", 3),
        ("Tayside", "S08000030", 5),
    ]
    ages, changes = book.create_sheet("Table 1"), book.create_sheet("Table 2")
    ages.append(["Table 1: Estimated population by sex and single year of age, Scotland, mid-2023"])
    ages.append(["Area name", "Area code", "Area type", "Sex", "All ages", *range(90), "90 and over"])
    moves = [
        f"{way}: \n{place}"
        for way in ("Inflow", "Outflow")
        for place in ("Within Scotland", "Rest of UK", "International \n[note 5]")
    ]
    changes.append(
        [
            "Area name",
            "Area code",
            "Estimated population\n30 June 2022",
            "Births",
            "Deaths",
            *moves,
            "Estimated population\n30 June 2023",
        ]
    )
    for name, code, n in areas:
        for sex, each in (("Persons", 2 * n), ("Females", n), ("Males", n)):
            ages.append([name, code, "Area", sex, 91 * each, *[each] * 91])
        changes.append([name, code, 180 * n, 2 * n, n, 4 * n, 3 * n, 2 * n, 5 * n, n, 2 * n, 182 * n])
    book.save(tmp_path / "nrs.xlsx")
    assert totals(tmp_path) == {(2023, "S12000041"): 364, (2023, "S12000047"): 546}
    angus = InputFolder(tmp_path).rows("annual_components").iloc[0]
    assert angus[["internal_in", "internal_out", "international_in", "other_change"]].tolist() == [14, 12, 4, 0]


def test_the_released_functions_still_combine_editions(tmp_path):
    from popwarehouse.inputs.inventory import open_file
    from popwarehouse.inputs.ons.combine import combine
    from popwarehouse.inputs.ons.geography import newest_geography, trace

    workbook(tmp_path / "old.xlsx", 2017, {"E07000190": ("Taunton Deane", 4), "E07000191": ("West Somerset", 1)})
    workbook(tmp_path / "new.xlsx", 2018, {"E07000246": ("Somerset West and Taunton", 6)})
    editions = [read_edition(open_file(tmp_path / name)) for name in ("new.xlsx", "old.xlsx")]
    assert combine(editions, {}).inputs["mid_year_totals"]["population"].tolist() == [910, 1092]
    assert trace(editions[1], newest_geography(editions, {}), None)[0] == [(("E07000190", "E07000191"), ("E07000246",))]
