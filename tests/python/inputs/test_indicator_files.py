"""`local_indicators` as users type it, and the two downloads that fill it, in their layouts with made-up figures."""

from datetime import date

import pytest

from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from support import save

HEADINGS = "indicator,year,date,area_code,sex,age,count\n"


def read(folder, text=None):
    if text:
        (folder / "local_indicators.csv").write_text(HEADINGS + text)
    return InputFolder(folder).rows("local_indicators")


def payrolls(folder):
    title = ["19. Payrolled employees from PAYE RTI"]
    save(
        folder / "rti.xlsx",
        regions=[title, [None, "UKC"], ["Date", "North East"], ["July 2014", 900]],
        authorities=[
            title,
            [None, "E06000001", "S30000003", None],
            ["Date", "Hartlepool", "Clackmannanshire", "UK"],
            ["July 2014", 30, 20, 9000],
        ],
        pay=[["20. Median pay from PAYE RTI"], [None, "E06000001"], ["Date", "Hartlepool"], ["July 2014", 1500]],
    )


def test_only_the_authorities_employees_are_read_from_the_payroll_workbook(tmp_path):
    payrolls(tmp_path)
    rows = read(tmp_path)
    assert rows[["area_code", "count"]].values.tolist() == [["E06000001", 30], ["S30000003", 20]]
    assert set(rows["indicator"]) == {"employees"} and set(rows["date"].dt.date) == {date(2014, 7, 15)}


def test_table_125_is_read_unrounded_and_without_authorities_yet_to_be_made(tmp_path):
    top = [
        ["Table 125: Dwelling stock estimates by local authority district"],
        ["Old code", "Code", "Name", 2019, "2020R"],
    ]
    save(
        tmp_path / "stock.xlsx",
        rounded=[*top, ["00EB", "E06000001", "Hartlepool", 44000, 45000]],
        unrounded=[*top, ["00EB", "E06000001", "Hartlepool", 44321, 44600], [None, "E06000059", "Dorset", 0, 182000]],
    )
    assert read(tmp_path)[["year", "area_code", "count"]].values.tolist() == [
        [2019, "E06000001", 44321],
        [2020, "E06000001", 44600],
        [2020, "E06000059", 182000],
    ]


def test_a_users_own_indicator_stands_beside_a_download_and_may_have_bands(tmp_path):
    payrolls(tmp_path)
    rows = read(tmp_path, "GP register,2021,,A,,5-9,10\nGP register,2021,,A,,65+,12\n").set_index("indicator")
    assert rows.loc["gp_register", ["age", "age_to"]].values.tolist() == [[5, 9], [65, 125]]
    assert len(rows.loc["employees"]) == 2


def test_a_file_needs_no_column_for_sex_age_or_date(tmp_path):
    (tmp_path / "local_indicators.csv").write_text("indicator,year,area_code,count\ndwellings,2020/21,A,10\n")
    assert read(tmp_path)[["year", "count"]].values.tolist() == [[2021, 10]]


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("gp,2021,,A,,,10\ngp,,,A,,,10\n", "line 3.*either year or date"),
        ("gp,2021,,A,,5-9,10\ngp,2021,,A,,8-12,10\n", "line 3.*overlaps the ages on line 2"),
        ("gp,2021,,A,,5-9,10\ngp,2021,,B,,,10\n", "line 3.*other rows of this indicator give age"),
        ("gp,2021,,A,,,10\ngp,2022,,A,,,-1\n", "line 3.*count"),
    ],
)
def test_a_fault_is_named_by_its_line(tmp_path, text, problem):
    with pytest.raises(InputError, match=f"local_indicators.csv, {problem}"):
        read(tmp_path, text)
