import duckdb
import pandas as pd
import pyreadstat
import pytest

from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.inputs.records import batches, samples
from support import case_inputs, write_inputs

PEOPLE = case_inputs("lfs_calibration")["lfs_responses"]


def read(folder):
    connection = duckdb.connect()
    write_inputs(folder, lfs_controls="period_end,total\n2020-09,100")
    InputFolder(folder).records("lfs_responses", connection)
    return connection.sql("from inputs.lfs_responses_records order by source_file, source_line").df()


def coded():
    """The case's people as the survey's own files hold them."""
    return pd.DataFrame(
        {
            "CASENOP": PEOPLE["person_id"],
            "HSERIALP": PEOPLE["household_id"],
            "GOVTOF2": PEOPLE["area_code"].map({"A1": 8, "A2": 11}),
            "SEX": PEOPLE["sex"].map({"male": 1, "female": 2}),
            "AGE": PEOPLE["age"],
            "CRYOX7_EUL_Main": PEOPLE["country_of_birth"].map({"uk": 1, "eu": 2, "non_eu": 4}),
            "TEN1": PEOPLE["tenure"].map({"owned": 2, "rented": 4}),
            "ILODEFR": PEOPLE["economic_activity"].map({"employed": 1, "unemployed": 2, "inactive": 3}).fillna(4),
            "PWT18": 1,
            "PWT20": PEOPLE["design_weight"],
            "HOURPAY": -9,
        }
    )


WRITERS = {
    "sav": pyreadstat.write_sav,
    "dta": pyreadstat.write_dta,
    "parquet": pd.DataFrame.to_parquet,
    "csv": lambda rows, path: rows.to_csv(path, index=False),
}


@pytest.mark.parametrize("batch_rows", [1_000, 10_000])
@pytest.mark.parametrize("suffix", WRITERS)
def test_the_surveys_own_names_and_codes(suffix, batch_rows, tmp_path, monkeypatch):
    monkeypatch.setattr(batches, "BATCH_ROWS", batch_rows)
    WRITERS[suffix](coded(), tmp_path / f"lfs_responses.{suffix}")
    rows = read(tmp_path)
    same = ["sex", "age", "country_of_birth", "tenure", "economic_activity"]
    pd.testing.assert_frame_equal(rows[same], PEOPLE[same], check_dtype=False)
    assert rows["previous_weight"].equals(PEOPLE["design_weight"]) and rows.at[0, "person_id"] == "1"
    assert rows["area_code"].equals(PEOPLE["area_code"].map({"A1": "E12000007", "A2": "W92000004"}))


def test_a_files_own_value_labels_win_and_bare_sex_codes_are_refused(tmp_path):
    people = PEOPLE.assign(sex=PEOPLE["sex"].map({"female": 1, "male": 2}))
    path = tmp_path / "lfs_responses.sav"
    pyreadstat.write_sav(people, path, variable_value_labels={"sex": {1: "Female", 2: "Male"}})
    assert read(tmp_path)["sex"].tolist() == PEOPLE["sex"].tolist()
    pyreadstat.write_sav(people, path)
    with pytest.raises(InputError, match="expected one of female, male"):
        read(tmp_path)
    path.write_bytes(path.read_bytes()[:300])
    with pytest.raises(InputError, match="cannot be opened"):
        read(tmp_path)


def test_a_long_file_is_checked_whole_but_held_in_parts(tmp_path, monkeypatch):
    monkeypatch.setattr(batches, "BATCH_ROWS", 1_000)
    held, guard = [], samples.guard
    monkeypatch.setattr(samples, "guard", lambda raw, *rest: held.append(len(raw.cells)) or guard(raw, *rest))
    people = PEOPLE.astype(object)
    people.loc[2_900, "person_id"] = " 1 "
    people.loc[1_500, "design_weight"], people.loc[2_500, "design_weight"] = -1, None
    with pytest.raises(InputError) as error:
        read(write_inputs(tmp_path, lfs_responses=people))
    assert [(fault.line, fault.column) for fault in error.value.faults] == [
        (2, None),
        (1_502, "design_weight"),
        (2_502, "design_weight"),
    ]
    assert "2902" in error.value.faults[0].problem
    assert sum(held) == len(PEOPLE) and max(held) <= 1_000


def test_parts_that_would_be_read_in_different_ways_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(batches, "BATCH_ROWS", 1_000)
    people = PEOPLE.assign(design_weight="1,234")
    people.loc[0, "design_weight"] = "1,5"
    with pytest.raises(InputError, match="only a few cells show how numbers and dates are written"):
        read(write_inputs(tmp_path, lfs_responses=people))


def test_a_column_that_one_parquet_part_lacks_is_blank_there(tmp_path):
    (folder := tmp_path / "lfs_responses").mkdir()
    PEOPLE[:100].drop(columns="tenure").to_parquet(folder / "a.parquet")
    PEOPLE[100:].to_parquet(folder / "b.parquet")
    tenure = read(tmp_path)["tenure"]
    assert tenure[:100].isna().all() and tenure[100:].tolist() == PEOPLE["tenure"][100:].tolist()
