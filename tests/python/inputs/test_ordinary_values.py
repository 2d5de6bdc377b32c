"""Values that real files hold, and that must be neither refused nor taken for something else."""

import json
import shutil
import tracemalloc
from datetime import date

import duckdb
import numpy as np
import pandas as pd
import pytest

from harness.replay import replay
from popwarehouse.inputs.declared import INPUTS
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.files.layout import RawTable
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.inputs.records import view
from popwarehouse.inputs.values.lfs_codes import decoded
from popwarehouse.inputs.values.parsing import parse
from popwarehouse.inputs.values.table import Table
from popwarehouse.publish.formats.files import write_csv
from popwarehouse.publish.report import boundaries
from support import FAULTS, write_inputs

CROSSINGS = "person_id,crossing_date,direction\n"


def records(inputs, name, column):
    inputs.records(name, connection := duckdb.connect())
    rows = connection.sql(f"select {column} from inputs.{name}_records order by source_line").fetchall()
    return [cell for (cell,) in rows]


def parsed(name, column, *spellings):
    raw = pd.DataFrame({column: spellings, "source_file": "file", "source_line": 2}, dtype=object)
    table = Table(INPUTS[name], "file", raw[["source_file", "source_line"]].copy(), raw, lambda _: None)
    return parse(table, ","), table.rows[column]


def test_times_of_day_are_not_spellings(tmp_path, monkeypatch):
    monkeypatch.setattr(view, "MOST_SPELLINGS", 5)
    forms = ["2020-07-01 00:{:02}:07", "2020-07-01T00:{:02}:07.5+01:00", "01/07/2020 1:{:02} PM "]
    body = "\n".join(f"A,{form.format(minute)},in" for form in forms for minute in range(60))
    inputs = InputFolder(write_inputs(tmp_path, border_crossings=CROSSINGS + body))
    assert records(inputs, "border_crossings", "crossing_date") == [date(2020, 7, 1)] * 180


@pytest.mark.parametrize(("other", "warnings"), [("IN", 0), ("eu", 1)])
def test_na_is_namibia(other, warnings, tmp_path):
    visas = "person_id,nationality,visa_type,start_date,end_date\n"
    visas += f"A,NA,work,2020-01-01,NA\nB,{other},work,2020-01-01,"
    inputs = InputFolder(write_inputs(tmp_path, visas=visas, border_crossings=CROSSINGS + "A,2020-01-01,in"))
    assert records(inputs, "visas", "nationality") == ["na", other.lower()]
    assert sum("Namibia" in note.message for note in inputs.notes()) == warnings


def test_na_where_a_nationality_may_be_left_out():
    assert parsed("benchmark_sample", "nationality", "NA", "eu")[1].isna().tolist() == [True, False]
    assert parsed("benchmark_sample", "nationality", "NA", "FR")[1].tolist() == ["na", "fr"]
    assert parsed("record_codes", "code", "NA")[1].tolist() == ["na"]


def test_the_surveys_islands_and_cyprus():
    """As the notes to ONS's population by country of birth group them."""
    codes = {831: "uk", 832: "uk", 833: "uk", 931: "uk", 901: "eu", 903: "eu", 902: "non_eu"}
    rows, _ = decoded(RawTable(pd.DataFrame({"cryox7": list(codes)}, dtype=object), "file"))
    assert rows["country_of_birth"].tolist() == list(codes.values())


def test_a_share_that_is_not_available_is_not_the_whole_area():
    with pytest.raises(InputError, match=r'line 3, column share: found "\[x\]", which cannot stand for a blank'):
        InputFolder(FAULTS / "inputs" / "share_not_available").rows("area_groups")


def test_no_mark_passes_for_a_blank_that_has_a_meaning():
    columns = [(name, column) for name, each in INPUTS.items() for column in each.meaningful_blanks]
    assert {("visas", "end_date"), ("age_bands", "age_to"), ("migration_flows", "status")} <= set(columns)
    for name, column in columns:
        faults, _ = parsed(name, column, ":", "", "NA", "..")
        assert [fault.value for fault in faults] == [":", ".."], (name, column)


def test_a_total_row_is_the_band_of_all_ages(tmp_path):
    bands = "band,age_from,age_to\nYoung,0,15\nTotal,0,"
    assert InputFolder(write_inputs(tmp_path, age_bands=bands)).rows("age_bands")["band"].tolist() == ["Young", "all"]
    with pytest.raises(InputError, match=r'line 3, column band: found "Total", which does not cover all ages'):
        InputFolder(write_inputs(tmp_path, age_bands=bands + "15")).rows("age_bands")


def test_bands_that_differ_stay_apart_in_every_csv(tmp_path):
    connection = duckdb.connect()
    connection.execute("create table dim_age as select unnest(['1-4', '1-4 years', '5-9']) as age_group")
    connection.execute("create table fact as select unnest(['1-4', '5-9']) as band")
    written = {}
    for name in ("dim_age", "fact"):
        write_csv(connection, name, tmp_path, has_dim_age=True)
        written[name] = (tmp_path / "csv" / f"{name}.csv").read_text().splitlines()[1:]
    assert written == {"dim_age": ["'1-4", "1-4 years", "5-9 years"], "fact": ["'1-4", "5-9 years"]}


def test_a_nul_reaches_neither_a_label_nor_a_note(tmp_path):
    areas = "area_code,area_name,parent_code,spare\0\nA,To{}wn,,"
    with pytest.raises(InputError, match=r'line 2, column area_name: found "To\\0wn", which holds a NUL'):
        InputFolder(write_inputs(tmp_path, areas=areas.format("\0"))).rows("areas")
    [note] = InputFolder(write_inputs(tmp_path, areas=areas.format(""))).notes()
    assert note.message.endswith("spare\\0")


def test_years_with_different_open_ages(tmp_path):
    folder = shutil.copytree(FAULTS / "inputs" / "open_age_changes", tmp_path / "inputs")
    given = pd.read_csv(folder / "mid_year_estimates.csv")
    expected = given.assign(age=given["age"].clip(upper=85)).groupby(["year", "age"])["population"].sum()
    inputs = InputFolder(folder)
    assert inputs.rows("mid_year_estimates").groupby(["year", "age"])["population"].sum().to_dict() == dict(expected)
    assert any("ages end at 85 and over in mid-2020" in note.message for note in inputs.notes())

    cut_short = given[(given["year"] == 2021) & (given["age"] <= 85)].assign(year=2020)
    write_inputs(folder, mid_year_estimates=pd.concat([cut_short, given[given["year"] == 2021]]))
    with pytest.raises(InputError, match="a missing row is never read as zero"):
        InputFolder(folder).rows("mid_year_estimates")


def test_the_final_annual_figure_wins_over_months_that_fall_short():
    warehouse = replay("+population_notes", FAULTS / "inputs" / "months_short_of_year")
    deaths = warehouse.query("""
        select sum(people) as people from population_flows
        where area_code = 'A1' and flow = 'deaths' and quarter_end between '2001-07-01' and '2003-06-30'
        group by year(quarter_end + interval 6 month) order by min(quarter_end)
    """)
    assert deaths["people"].tolist() == pytest.approx([1200, 1200], abs=0.5)
    [warning] = warehouse.query("from population_notes where topic = 'sources disagree'").itertuples()
    assert warning.severity == "warning" and "A1 in the year to mid-2002 (1,092 against 1,200)" in warning.message


def groups(case):
    warehouse = replay("+population_indicators +int_denominator_notes", FAULTS / "lookups" / case)
    rows = warehouse.query("from population_indicators where period_end = '2023-06-30' and not is_lowest_area")
    warnings = warehouse.query("from int_denominator_notes where severity = 'warning'")["message"].tolist()
    return rows.set_index("area_code")["population"], warnings


def test_a_split_authority_costs_only_its_own_boards():
    people, _ = groups("split_authority")
    assert people.filter(like="E54").to_dict() == {"E54000056": 109_200, "E54000024": 72_800, "E54000025": 309_400}
    [note] = [note for note in InputFolder(FAULTS / "lookups" / "split_authority").notes() if "split" in note.topic]
    assert "divide E07000244," in note.message and "E54000022 and E54000023" in note.message
    assert note.area_codes == ("E07000244",)


def test_a_pseudo_county_is_no_county():
    people, warnings = groups("pseudo_county")
    assert len(people.filter(like="E10")) == 5 and people["E10000003"] == 54_600 and "E99999999" not in people
    assert not any("has no figures" in warning for warning in warnings)


@pytest.mark.parametrize("names_its_grid", [True, False])
def test_boundaries_on_the_irish_grid_are_left_off(names_its_grid, tmp_path):
    folder = shutil.copytree(FAULTS / "lookups" / "two_grids", tmp_path / "inputs")
    irish = json.loads((folder / "irish.geojson").read_text().replace("A4", "N09000003"))
    (folder / "irish.geojson").unlink()
    (folder / "a.geojson").write_text(json.dumps(irish if names_its_grid else irish | {"crs": None}))
    outlines = boundaries.read_outlines(folder, ["a.geojson", "grid.geojson"], {"A1", "A3", "N09000003"})
    assert set(outlines.paths) == {"A1", "A3"}
    assert ["a.geojson is not on the map: its coordinates" in problem for problem in outlines.problems] == [True]


def test_boundaries_take_little_more_memory_than_their_text_and_have_a_limit(tmp_path, monkeypatch):
    ring = np.random.default_rng(1).uniform(50, 51, (500, 2)).tolist()
    feature = {"id": "A", "geometry": {"type": "Polygon", "coordinates": [ring]}}
    size = (tmp_path / "a.json").write_text(json.dumps({"type": "FeatureCollection", "features": [feature] * 50}))
    tracemalloc.start()
    assert boundaries.read_outlines(tmp_path, ["a.json"], {"A"}).paths
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 3 * size
    monkeypatch.setattr(boundaries, "LARGEST_FILE", size - 1)
    outlines = boundaries.read_outlines(tmp_path, ["a.json"], {"A"})
    assert not outlines.paths and "the limit is" in outlines.problems[0]
