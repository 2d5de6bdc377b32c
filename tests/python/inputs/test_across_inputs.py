import pandas as pd
import pytest

from popwarehouse.cli import main
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from support import case_inputs, write_inputs

CASE = case_inputs("quarterly_roll")
OVERRIDE = "quarter,area_code,component,direction,count,adjustment\n"


def without(name, condition):
    return {name: CASE[name].query(f"not ({condition})")}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (without("mid_year_estimates", "age == 40 and sex == 'male' and area_code == 'A1'"), "sex male, age 40"),
        (without("mid_year_estimates", "area_code == 'A2'"), "total of its parent C would be short"),
        (without("births", "quarter == '2022-Q1'"), "no rows for quarter 2022-Q1"),
        (without("births", "sex == 'male'"), "no rows for sex male"),
        (without("deaths", "age_at_quarter_end > 80"), "ages stop at 80"),
        (without("migration_flows", "quarter < '2023'"), "expected rows from 2022-Q3"),
        (without("death_registrations", "age_from == 65"), "expected 79"),
        ({"births": CASE["births"].replace("A1", "A9")}, "expected an area_code listed in areas"),
        ({"areas": CASE["areas"].fillna("A1")}, "makes a cycle: C > A1 > C"),
        ({"migration_flows": CASE["migration_flows"].replace("internal", "internl")}, "did you mean internal?"),
        ({"migration_flows": CASE["migration_flows"].assign(migrant_switchers=1e6)}, "no more than count"),
        ({"forecast_overrides": OVERRIDE + "2024-Q1,C,internal,in,5,5"}, "exactly one of count and adjustment"),
        ({"forecast_overrides": OVERRIDE + "2024-Q1,C,visas,in,5,"}, "expected a series that is forecast"),
        ({"forecast_overrides": OVERRIDE + "2024-Q1,C,internal,in,5,\n2024-Q1,A1,internal,in,5,"}, "its parent"),
        ({"seasonal_profile": "series,calendar_quarter,share\nbirths,1,1"}, "each of the four quarters"),
        ({"asylum_shares": "area_code,share\nA1,0.6\nA2,0.6\nA3,0"}, "shares sum to 1.2"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refused(changes, message, tmp_path):
    folder = InputFolder(write_inputs(tmp_path, **CASE | changes))
    (name,) = changes
    with pytest.raises(InputError) as error:
        folder.table("mid_year_estimates" if changes[name] is None else name)
    assert message in str(error.value)


def test_a_merged_area_is_added_to_its_successor(tmp_path):
    births = CASE["births"]
    old = births[births["area_code"] == "A1"].assign(area_code="OLD", registered_in_quarter=10)
    changes = {"births": pd.concat([births, old]), "area_changes": "old_code,new_code\nOLD,A1"}
    merged = InputFolder(write_inputs(tmp_path, **CASE | changes)).rows("births")
    assert merged["registered_in_quarter"].sum() == births["registered_in_quarter"].sum() + 10 * len(old)


def test_a_stray_file_gets_the_nearest_name(tmp_path, capsys):
    assert main(["check", str(write_inputs(tmp_path, areas=CASE["areas"], birth=CASE["births"]))]) == 0
    assert (
        "birth.csv: not read: it is no known download, and is named after no input (the nearest name is births)"
        in capsys.readouterr().out
    )


def test_a_folder_with_nothing_usable_is_an_error(tmp_path, capsys):
    assert main(["check", str(write_inputs(tmp_path, notes="hello"))]) == 1
    assert "holds no usable file" in capsys.readouterr().err


def test_one_year_alone_needs_components_of_change(tmp_path):
    changes = {"migration_flows": None, "mid_year_estimates": CASE["mid_year_estimates"].query("year == 2022")}
    with pytest.raises(InputError, match="also needs the input migration_flows"):
        InputFolder(write_inputs(tmp_path, **CASE | changes)).table("mid_year_estimates")


def test_a_name_that_is_not_near_gets_no_hint(tmp_path):
    (note,) = InputFolder(write_inputs(tmp_path, areas=CASE["areas"], minutes_of_meeting="hello")).notes()
    assert note.file == "minutes_of_meeting.csv" and "nearest" not in note.message
