from datetime import date
from decimal import Decimal

import duckdb
import pandas as pd
import pytest

from popwarehouse.cli import main
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.inputs.records import batches
from support import write_inputs

CLEAN = [("007", date(2020, 2, 1), "arrival"), ("8", date(2020, 12, 31), "departure")]
HEADER = "person_id,crossing_date,direction\n"


def read(folder, columns="person_id, crossing_date, direction"):
    connection = duckdb.connect()
    InputFolder(folder).records("border_crossings", connection)
    return connection.sql(f"select {columns} from inputs.border_crossings_records order by all").fetchall()


@pytest.mark.parametrize(
    "text",
    [
        "Crossings\n\nDirection;Person ID;Crossing date\nIN; 007 ;01/02/2020\nOut;8;31/12/2020\n\nSource: border system",
        HEADER + '="007",2020-02-01,in\n8.0,2020-12-31,out',
        HEADER + "007,2/1/2020,Arrival\n8,12/31/2020,D",
        HEADER + "007,2020-02-01 08:15:00,arrival\n8,31 Dec 2020,departure",
    ],
)
def test_text_however_it_was_saved(text, tmp_path):
    (tmp_path / "border_crossings.csv").write_text(text, encoding="utf-16")
    assert read(tmp_path) == CLEAN


@pytest.mark.parametrize("name", ["border_crossings.parquet", "border_crossings", "border_crossings.xlsx"])
def test_typed_files_in_an_awkward_folder(name, tmp_path):
    folder = tmp_path / "o'clock [1] a=b"
    folder.mkdir()
    frame = pd.DataFrame(CLEAN, columns=["person_id", "crossing_date", "direction"])
    frame["crossing_date"] = pd.to_datetime(frame["crossing_date"])
    if name.endswith("xlsx"):
        frame.to_excel(folder / name, index=False)
    else:
        frame.to_parquet(folder / name, partition_cols=None if "." in name else ["direction"])
    assert read(folder) == CLEAN
    assert all(file.startswith(name) for (file,) in read(folder, "source_file"))


@pytest.mark.parametrize("stored", [12345678901, 12345678901.0, "12345678901.0", Decimal("12345678901.00")], ids=repr)
def test_a_numeric_identifier_is_the_same_in_any_type(stored, tmp_path):
    rows = pd.DataFrame({"person_id": [stored], "crossing_date": "2020-01-01", "direction": "in"})
    rows.to_parquet(tmp_path / "border_crossings.parquet")
    assert read(tmp_path, "person_id") == [("12345678901",)]


def test_faults_name_their_lines_across_batches(tmp_path, monkeypatch):
    monkeypatch.setattr(batches, "BATCH_ROWS", 100)
    body = ["A,2020-01-01,in"] * 400
    body[120], body[250], body[260], body[399] = (
        ",2020-01-01,in",
        "A,30/02/2020,in",
        "A,2020-01-01,in,9",
        "A,2020-01-01,up",
    )
    body[300:340] = ["A,,in"] * 40
    with pytest.raises(InputError) as error:
        read(write_inputs(tmp_path, border_crossings=HEADER + "\n".join(body)))
    for part in [
        "line 122, column person_id",
        'line 252, column crossing_date: found "30/02/2020"',
        "line 262: has 4 fields",
        'line 401, column direction: found "up"',
        "in 40 rows in all",
    ]:
        assert part in str(error.value)


def test_a_file_with_no_records_is_refused(tmp_path):
    with pytest.raises(InputError, match="no rows"):
        read(write_inputs(tmp_path, border_crossings=HEADER))


def test_check_reports_impossible_records_and_absent_companions(tmp_path, capsys):
    write_inputs(tmp_path, visas="person_id,nationality,visa_type,start_date,end_date\nA,eu,work,2020-01-01,2019-01-01")
    assert main(["check", str(tmp_path)]) == 1
    assert "also needs the input border_crossings" in capsys.readouterr().err
    assert main(["check", str(write_inputs(tmp_path, border_crossings=HEADER + "A,2020-01-01,in"))]) == 1
    assert "visas.csv, line 2: the visa ends before it starts" in capsys.readouterr().err
