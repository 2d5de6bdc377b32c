import zipfile
from pathlib import Path

import duckdb
import pandas as pd
import pytest

from harness import ROOT
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.files import limits
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.runtime import cache
from support import case_inputs, write_inputs


@pytest.fixture(autouse=True)
def kept(tmp_path):
    cache.keep_in(tmp_path / "cache")
    yield tmp_path / "cache"
    cache.keep_in(None)


def read(folder, connection):
    checked = []
    inputs = InputFolder(folder, checked.append)
    births = inputs.table("births")
    inputs.records("border_crossings", connection)
    return {message.split()[-1] for message in checked}, births


def test_only_what_changed_is_checked_again(tmp_path):
    case, connection = case_inputs("quarterly_roll"), duckdb.connect()
    folder = write_inputs(
        tmp_path / "inputs", **case, border_crossings="person_id,crossing_date,direction\nA,2020-01-01,in"
    )
    everything, births = read(folder, connection)
    assert {"births.csv", "areas.csv", "border_crossings.csv"} < everything
    assert read(folder, connection) == (set(), births)
    assert read(folder, duckdb.connect())[0] == {"border_crossings.csv"}

    write_inputs(folder, births=case["births"].replace(1033, 1034))
    checked, changed = read(folder, duckdb.connect())
    assert checked == {"births.csv", "border_crossings.csv"} and changed != births

    # The births file is as it was, but what it is checked against is not.
    write_inputs(
        folder,
        areas=case["areas"].replace("A1", "B1"),
        mid_year_estimates=case["mid_year_estimates"].replace("A1", "B1"),
    )
    with pytest.raises(InputError, match="expected an area_code listed in areas"):
        read(folder, connection)


def test_a_fit_is_reused_until_its_data_settings_or_code_change(kept, monkeypatch):
    calls = []

    @cache.reused
    def fit(rows, factor, progress):
        calls.append(factor)
        return rows * factor

    rows = pd.DataFrame({"x": [1.0, 2.0]})
    assert fit(rows, 2, print).equals(fit(rows.copy(), 2, repr)) and len(calls) == 1
    assert fit(rows, 3, print)["x"].tolist() == [3, 6]
    assert fit(rows + 1e-12, 3, print)["x"].tolist() != [3, 6]
    monkeypatch.setattr(cache, "_code", lambda: "edited")
    fit(rows + 1e-12, 3, print)
    (entry,) = kept.iterdir()
    entry.write_bytes(entry.read_bytes()[:-9])
    fit(rows + 1e-12, 3, print)
    assert len(calls) == 5


def test_oversized_files_are_refused_unread(tmp_path, monkeypatch):
    folder = write_inputs(tmp_path / "inputs")
    with (folder / "births.csv").open("wb") as sparse:
        sparse.truncate(limits.LARGEST_FILE + 1)
    with zipfile.ZipFile(folder / "deaths.xlsx", "w") as workbook:
        workbook.writestr("xl/worksheets/sheet1.xml", '<worksheet><dimension ref="A1:XFD1048576"/></worksheet>')
    with zipfile.ZipFile(folder / "areas.xlsx", "w", zipfile.ZIP_DEFLATED) as workbook:
        workbook.writestr("xl/sharedStrings.xml", " " * 10_000)
    monkeypatch.setattr(limits, "LARGEST_EXPANSION", 5_000)
    inputs = InputFolder(folder)
    for name, message in (
        ("births", "expected at most 1 GB"),
        ("deaths", "reaches cell XFD1048576"),
        ("areas", "would unpack to"),
    ):
        with pytest.raises(InputError, match=message):
            inputs.table(name)


def test_a_change_to_any_reader_method_or_seed_empties_the_cache(monkeypatch):
    read = []
    monkeypatch.setattr(Path, "read_bytes", lambda path: read.append(path.name) or b"")
    cache._code.__wrapped__()
    assert {"ons_mid_year.py", "forecasting.py", "int_editions.sql", "editions.sql"} <= set(read)
    assert {path.name for path in (ROOT / "seeds").rglob("*.csv")} <= set(read)
