"""A cell with no usable value must never pass for a blank, however the file was saved."""

import zipfile

import duckdb
import openpyxl
import pandas as pd
import pytest
import xlwt

from popwarehouse.inputs.faults import MOST_LINES, InputError
from popwarehouse.inputs.folder import InputFolder
from support import FAULTS, grid, write_inputs

ROWS = [["area_code", "area_name", "parent_code"], ["T", "Top", ""], ["A", "Town", "T"]]


def refusal(folder, name="areas"):
    with pytest.raises(InputError) as error:
        InputFolder(folder).table(name)
    return str(error.value)


def test_an_error_in_an_old_workbook(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("areas")
    for row, values in enumerate([*ROWS[:2], ROWS[2][:2]]):
        for column, value in enumerate(values):
            sheet.write(row, column, value)
    sheet.row(2).set_cell_error(2, "#REF!")
    book.save(tmp_path / "areas.xls")
    assert 'line 3, column parent_code: found "#REF!"' in refusal(tmp_path)


def test_a_formula_that_was_never_calculated(tmp_path):
    book = openpyxl.Workbook()
    for row in [*ROWS[:2], ["A", "Town", "=A2"]]:
        book.active.append(row)
    book.save(tmp_path / "areas.xlsx")
    assert "line 3, column parent_code" in refusal(tmp_path) and "formula with no result" in refusal(tmp_path)


def test_an_error_in_an_open_document(tmp_path):
    pd.DataFrame([ROWS[1], ["A", "Town", "MARK"]], columns=ROWS[0]).to_excel(tmp_path / "clean.ods", index=False)
    with zipfile.ZipFile(tmp_path / "clean.ods") as clean, zipfile.ZipFile(tmp_path / "areas.ods", "w") as marked:
        for name in clean.namelist():
            # As LibreOffice writes it.
            part = clean.read(name).replace(
                b'office:string-value="MARK"', b'office:string-value="" calcext:value-type="error"'
            )
            marked.writestr(name, part.replace(b'office:value="MARK"', b"").replace(b"MARK", b"#REF!"))
    (tmp_path / "clean.ods").unlink()
    assert 'found "#REF!"' in refusal(tmp_path)


@pytest.mark.parametrize("error", ["#N/A", "#VALUE!"])
def test_a_failed_lookup_saved_as_text(error, tmp_path):
    write_inputs(tmp_path, areas=f"area_code,area_name,parent_code\nT,Top,\nA,Town,{error}")
    assert f'found "{error}"' in refusal(tmp_path)


def test_a_failed_lookup_is_not_a_person(tmp_path):
    write_inputs(tmp_path, border_crossings="person_id,crossing_date,direction\nA,2020-01-01,in\n#N/A,2020-01-02,in")
    with pytest.raises(InputError, match='line 3, column person_id: found "#N/A"'):
        InputFolder(tmp_path).records("border_crossings", duckdb.connect())


def test_a_stray_cell_far_from_the_table_is_passed_over():
    assert len(InputFolder(FAULTS / "operating" / "stray_cell").rows("areas")) == 2


def test_other_sheets_of_a_users_workbook_are_reported(tmp_path):
    with pd.ExcelWriter(tmp_path / "areas.xlsx") as book:
        pd.DataFrame(ROWS[1:], columns=ROWS[0]).to_excel(book, sheet_name="Areas", index=False)
        pd.DataFrame({"x": [1]}).to_excel(book, sheet_name="More areas")
    assert ['not read: "More areas"' in note.message for note in InputFolder(tmp_path).notes()] == [True]


def test_faults_that_differ_only_in_their_figures_are_capped(tmp_path):
    rows = grid(quarter=["2021-Q3"], area_code=[f"A{number}" for number in range(900)], sex=["f", "m", "Total"])
    lines = refusal(write_inputs(tmp_path, births=rows.assign(occurrences=range(1, 2701))), "births").splitlines()
    assert 1 < len(lines) <= MOST_LINES and "more like this" in lines[-1]


@pytest.mark.parametrize("mark", ["*", "<5", "< 10"])
def test_a_mark_for_a_hidden_count_is_read_as_c_is(tmp_path, mark):
    def read(mark):
        write_inputs(tmp_path, areas=pd.DataFrame(ROWS[1:], columns=ROWS[0]))
        heading = (
            "year,area_code,births,deaths,internal_in,internal_out,international_in,international_out,other_change"
        )
        write_inputs(tmp_path, annual_components=f"{heading}\n2020,A,9,7,5,5,30,20,{mark}")
        return InputFolder(tmp_path).rows("annual_components")[["births", "other_change"]].fillna(-1).values.tolist()

    assert read(mark) == read("[c]") == [[9, -1]]
