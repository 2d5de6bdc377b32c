"""The official projections and Live Table 122, as made-up figures in their publishers' layouts."""

import io
import zipfile

import pandas as pd
import pytest

from harness.replay import replay
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.files import limits
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.publish.sql import render

AGES = [*map(str, range(90)), "90 and over"]
YEARS = range(2020, 2031)
SPANS = [f"{year - 1} - {year}" for year in YEARS[1:]]


def write_book(path, sheets):
    with pd.ExcelWriter(path, engine="openpyxl") as book:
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
    # Half of those who arrive at 30 have had a birthday by the year's end.
    assert women.loc[[29, 30, 31, 105], "population"].tolist() == pytest.approx([1000, 1005, 1005, 1000])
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


def covered(wording):
    return national() | {"Contents": [["Coverage: Wales"], [f"Projection: {wording}"], ["Projections are uncertain"]]}


def as_xml(sheets):
    """As Excel 2003 saves a workbook. Each sheet's first row is left out, so the next one says where it is."""

    def row(cells, first):
        kinds = ["String" if isinstance(cell, str) else "Number" for cell in cells]
        data = (f'<Cell><Data ss:Type="{kind}">{cell}</Data></Cell>' for kind, cell in zip(kinds, cells, strict=True))
        return ('<Row ss:Index="2">' if first else "<Row>") + "".join(data) + "</Row>"

    tables = {name: "".join(row(each, at == 0) for at, each in enumerate(rows)) for name, rows in sheets.items()}
    body = "".join(f'<Worksheet ss:Name="{name}"><Table>{rows}</Table></Worksheet>' for name, rows in tables.items())
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    return f'<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}">{body}</Workbook>'


def zipped(files):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def test_an_archive_gives_each_national_variant_under_its_own_name(tmp_path):
    names = {
        "High life expectancy variant": "low_mortality",
        "Low life expectancy (plp)": "high_mortality",
        "Zero net migration (natural change only)": "zero_migration",
        "High migration (revised)": "high_migration_revised",
        "50% future EU migration": "50_future_eu_migration",
    }
    write_book(book := io.BytesIO(), covered("Principal projection"))
    files = {f"wa/{at}.xml": as_xml(covered(wording)) for at, wording in enumerate(names)}
    uncovered = as_xml({name: rows for name, rows in national().items() if name != "Contents"})
    files |= {"wa/book.xlsx": book.getvalue(), "more.zip": zipped({"wa_hpp_opendata.xml": uncovered})}
    files |= {"__MACOSX/wa/._book.xlsx": "junk", "wa/cut.xml": as_xml(national())[:5000], "births.csv": "quarter"}
    (tmp_path / "download.zip").write_bytes(zipped(files))
    rows = (folder := InputFolder(tmp_path)).rows("national_projections")
    people = rows.query("measure == 'population' and year == 2030").groupby("variant")["value"].sum()
    assert people.to_dict() == dict.fromkeys([*names.values(), "principal", "high_fertility"], 2 * 107 * 1000)
    first = rows.query("variant == 'high_fertility' and measure == 'fertility' and age == 15").iloc[0]
    assert first.source_file == 'download.zip/more.zip/wa_hpp_opendata.xml, sheet "Fertility_assumptions"'
    assert first.source_line == 3
    assert [note.file for note in folder.notes() if note.severity == "warning"] == ["download.zip/wa/cut.xml"]
    assert not folder.has("births")


def test_an_xml_workbook_is_read_outside_its_archive(tmp_path):
    (tmp_path / "download.xml").write_text(as_xml(covered("Low fertility")))
    assert set(InputFolder(tmp_path).rows("national_projections")["variant"]) == {"low_fertility"}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (zipped({"a.xml": as_xml(national())})[:-30], "a.zip: the archive cannot be unpacked"),
        (zipped({"a.xml": as_xml(national())[:5000]}), "a.zip/a.xml: the file cannot be opened"),
        (zipped({"b.zip": zipped({"c.xlsx": "0" * 2**21})}), "a.zip/b.zip: would unpack to"),
        (zipped({"b.zip": zipped({"c.zip": zipped({"d.zip": zipped({})})})}), "at most 3 deep"),
    ],
    ids=["cut short", "member cut short", "too large", "too deep"],
)
def test_a_bad_archive_is_refused(tmp_path, monkeypatch, content, cause):
    monkeypatch.setattr(limits, "LARGEST_EXPANSION", 2**20)
    (tmp_path / "a.zip").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        InputFolder(tmp_path).rows("national_projections")


def test_subnational_variants_are_kept_apart_and_the_report_shows_the_headline(tmp_path):
    def archive(name, base, sexes, readme):
        for sex, people in sexes.items():
            detailed(scratch, base, sex, people)
        files = {f"{base} SNPP {sex}.csv": (scratch / f"{base} SNPP {sex}.csv").read_text() for sex in sexes}
        (inputs / name).write_bytes(zipped(files | {"about.txt": readme}))

    (scratch := tmp_path / "scratch").mkdir()
    (inputs := tmp_path / "inputs").mkdir()
    archive("a.zip", 2022, {"males": 1, "females": 2, "persons": 3}, "Title\nProjection: Migration category variant\t")
    archive("2022snpppopulationsyoa10yr.zip", 2022, {"persons": 5}, "")
    archive("2018snpppopulation.zip", 2018, {"persons": 7}, "SNPP Z1: 2018-based subnational population projections")
    archive("principal.zip", 2024, {"females": 9}, "")
    warehouse = replay("+population_official_projections", inputs)
    totals = warehouse.connection.sql("""
        select base_year, variant, sum(population) / 91 from population_official_projections
        where year = base_year group by all order by all
    """)
    expected = [(2018, "principal", 7), (2022, "migration_category", 3), (2022, "ten_year_migration", 5)]
    assert totals.fetchall() == [*expected, (2024, "principal", 9)]
    assert [note.file for note in InputFolder(inputs).notes() if note.topic == "variant"] == ["2018snpppopulation.zip"]
    warehouse.connection.execute("""
        create table population_projection_bands as
        select 'E06000001' as area_code, 'principal' as scenario, 2030 as year, 'persons' as sex, 'all' as band,
            0 as age_from, null::integer as age_to, 1 as population, 1 as lower_95, 1 as upper_95;
        create table population_projections as from population_projection_bands cross join (select 0 as age) where false;
        create table report_areas as select area_code from population_projection_bands
    """)
    query = render("report/projections.sql")
    lines = warehouse.connection.sql(f"select scenario, people from ({query}) where band = 'all' order by 1")
    assert lines.fetchall() == [("ONS, 2022-based migration category variant", [273, 455]), ("principal", [1])]


@pytest.mark.parametrize(("date", "base"), [("2018", 2018), ("2018-based", 2018), ("2030", 2030)])
def test_nomis_gives_its_base_year_as_the_date(tmp_path, date, base):
    rows = [(date, "E06000002", 2030, 0, 101 + age, 5) for age in range(91)]
    headings = ["DATE_NAME", "GEOGRAPHY_CODE", "PROJECTED_YEAR_NAME", "GENDER", "C_AGE", "OBS_VALUE"]
    pd.DataFrame(rows, columns=headings).to_csv(tmp_path / "nomis.csv", index=False)
    folder = InputFolder(tmp_path)
    assert set(folder.rows("subnational_projections")["base_year"]) == {base}
    assert any(note.topic == "base year" for note in folder.notes()) == (base == 2030)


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
