from datetime import date

import pandas as pd
import pytest

from harness import ROOT
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from support import write_inputs

AWKWARD = ROOT / "tests" / "awkward"
HEADER = "quarter,area_code,sex,occurrences,registered_in_quarter\n"


def rows(folder, name="births"):
    return InputFolder(folder).table(name).drop_columns(["source_file", "source_line"]).to_pylist()


def refusal(folder, name="births"):
    with pytest.raises(InputError) as error:
        rows(folder, name)
    return str(error.value)


def test_codes_stay_text():
    assert [(row["area_code"], row["sex"]) for row in rows(AWKWARD / "clean")] == [("01", "female"), ("01", "male")]


@pytest.mark.parametrize("name", ["title_and_notes", "semicolons", "utf16_tabs", "short_dates", "with_totals"])
def test_reads_as_the_clean_file(name):
    assert rows(AWKWARD / name) == rows(AWKWARD / "clean")


def test_f_alone_is_female():
    assert [row["sex"] for row in rows(AWKWARD / "only_females")] == ["female"]


def test_not_yet_available_is_null():
    assert {row["occurrences"] for row in rows(AWKWARD / "not_yet_available")} == {None}


def test_windows_1252():
    assert "Ynys Môn" in [row["area_name"] for row in rows(AWKWARD / "windows_1252", "areas")]


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("bad_extra_field", ["line 3", "6 fields", "thousands separator"]),
        ("bad_duplicate", ["lines 3 and 4", "area_code 01, sex male"]),
        ("bad_negative", ["line 3", "column occurrences", 'found "-']),
        ("bad_not_finite", ["line 3", "column occurrences", "finite"]),
        ("bad_header_only", ["no rows"]),
        ("bad_unknown_label", ["line 3", "female, male"]),
    ],
)
def test_refused(name, parts):
    message = refusal(AWKWARD / name)
    assert all(part in message for part in ["births.csv", *parts]), message


@pytest.mark.parametrize("name", ["births.tsv", "births.xlsx", "births.ods", "births.xls", "births.parquet", "births"])
def test_every_format_reads_alike(name, tmp_path):
    frame = pd.read_csv(AWKWARD / "clean" / "births.csv", dtype={"area_code": str})
    path = tmp_path / name
    if path.suffix == ".tsv":
        frame.to_csv(path, sep="\t", index=False)
    elif path.suffix == ".parquet":
        frame.to_parquet(path)
    elif not path.suffix:
        frame.to_parquet(path, partition_cols=["sex"])
    elif path.suffix == ".xls":
        import xlwt

        book = xlwt.Workbook()
        sheet = book.add_sheet("births")
        for row, values in enumerate([list(frame), *frame.to_numpy().tolist()]):
            for column, value in enumerate(values):
                sheet.write(row, column, value)
        book.save(path)
    else:
        frame.to_excel(path, index=False)
    assert rows(tmp_path) == rows(AWKWARD / "clean")


def test_a_late_decimal_is_kept(tmp_path):
    body = "".join(f"2021-Q3,A{number:05},female,7,\n" for number in range(30_000))
    assert rows(write_inputs(tmp_path, births=f"{HEADER}{body}2021-Q3,Z,female,7.5,"))[-1]["occurrences"] == 7.5


def test_ambiguous_dates_are_day_first(tmp_path):
    assert rows(write_inputs(tmp_path, births=HEADER + "01/07/2021,A,f,1,1"))[0]["quarter"] == date(2021, 9, 30)


def test_mixed_date_orders_are_refused(tmp_path):
    assert "use one order" in refusal(write_inputs(tmp_path, births=HEADER + "30/09/2021,A,f,1,1\n12/31/2021,A,f,1,1"))


def test_a_wrong_total_is_refused(tmp_path):
    body = "2021-Q3,A,f,1,1\n2021-Q3,A,m,2,1\n2021-Q3,A,Total,4,2"
    assert "line 4, column occurrences" in refusal(write_inputs(tmp_path, births=HEADER + body))


def test_all_faults_come_in_one_run_however_many(tmp_path):
    body = "".join(f"2021-Q3,A{number},female,-1,\n" for number in range(500))
    with pytest.raises(InputError) as error:
        rows(write_inputs(tmp_path, births=f"{HEADER}{body}soon,Z,female,1,lots"))
    assert len(error.value.faults) == 502
    assert 'found "soon"' in str(error.value) and "475 more like this" in str(error.value)


def test_a_marker_in_a_required_column_is_refused(tmp_path):
    write_inputs(tmp_path, mid_year_totals="year,area_code,population\n2020,A,:")
    assert 'line 2, column population: found ":"' in refusal(tmp_path, "mid_year_totals")
