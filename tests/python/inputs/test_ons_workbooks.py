"""Made-up figures in the layouts of ONS's editions."""

import pytest
from openpyxl import Workbook

from harness import REAL_FILES
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from support import needs_real_files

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
            sheet.append([code, label, *figures(people)])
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
    assert any("revises mid-2016 for 2 areas (-60 people" in note.message for note in InputFolder(tmp_path).notes())


def test_merged_authorities_are_added_up_and_reported(tmp_path):
    parts = {"E07000190": ("Taunton Deane", 4), "E07000191": ("West Somerset", 1)}
    workbook(tmp_path / "old.xlsx", 2017, TOWNS | parts)
    workbook(tmp_path / "new.xlsx", 2018, TOWNS | {"E07000246": ("Somerset West and Taunton", 6)})
    assert totals(tmp_path)[2017, "E07000246"] == 5 * 182
    assert any(note.topic == "area change" for note in InputFolder(tmp_path).notes())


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
