"""Names, headings, years and areas mean what was typed, and `check` refuses what a build would."""

import pandas as pd
import pytest

from harness.replay import replay
from popwarehouse.commands.check import check
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from support import grid, write_inputs

PEOPLE = {"sex": ["female", "male"], "age": range(91)}
FLOWS = {"births": 2000, "deaths": 2000, "internal_in": 900, "internal_out": 900}
FLOWS |= {"international_in": 300, "international_out": 300}
COUNTRY = {
    "areas": 'area_code,area_name,parent_code\nT,Testland,\nA,Ashby,T\nB,"Brookton, City of",T',
    "mid_year_estimates": grid(year=[2024], area_code="AB", **PEOPLE).assign(population=1000),
    "annual_components": grid(year=[2024], area_code="AB").assign(**FLOWS),
}
WARDS = pd.DataFrame({"area_code": ["A1", "A2"], "area_name": ["Old Town", "Brookton"], "parent_code": "Ashby"}).merge(
    grid(year=[2024], **PEOPLE).assign(population=500), how="cross"
)
SCENARIO = "scenario,area_code,component,first_year,last_year,factor,count\n"
HOMES = "year,area_code,dwellings\n"


def read(folder, name, text, columns, **others):
    rows = InputFolder(write_inputs(folder, **COUNTRY | others | {name: text})).rows(name).sort_values("source_line")
    return rows[columns.split()].astype(object).where(rows.notna(), None).values.tolist()


def test_a_scenario_keeps_its_signs_and_otherwise_its_words(tmp_path):
    names = {
        "Migration +10%": "Migration +10%",
        "Migration -10%": "Migration -10%",
        "migration  +10%": "Migration +10%",
    }
    names |= {"Migration 10": "migration_10", "Plan [a]": "Plan [a]", "Plan [b]": "Plan [b]", "=1+1": "=1+1"}
    names |= {"New Campus": "new_campus", "new-campus*": "new_campus", "St. Mary's (2030-35)": "st_mary_s_2030_35"}
    text = SCENARIO + "\n".join(f"{name},A,births,{2030 + at},,1.1," for at, name in enumerate(names))
    assert read(tmp_path, "projection_scenarios", text, "scenario") == [[name] for name in names.values()]
    warnings = [note.message for note in InputFolder(tmp_path).notes() if note.severity == "warning"]
    assert '"New Campus" and "new-campus*" are read as one scenario, new_campus' in warnings


def test_other_names_that_differ_only_in_a_sign_are_refused(tmp_path):
    text = "scenario,first_month\nLoading +10%,2020-04\nLoading -10%,2020-05"
    with pytest.raises(InputError, match=r'line 3, column scenario: found "Loading -10%", which would be read as load'):
        read(tmp_path, "ssm_links", text, "scenario")


@pytest.mark.parametrize(
    ("headings", "cells", "expected"),
    [
        ("area,first_year,end_year", "A,2028,2030", ["A", 2028, 2030]),
        ("Local authority,From,To", "ASHBY,2027/28,2029-2030", ["A", 2028, 2030]),
        ("area_code,area_name,first_year", "Brookton,Anything,mid-2028", ["B", 2028, None]),
        ("notes,owner,priority", "from 2030 in Ashby,Sam,1", [None, None, None]),
    ],
)
def test_a_scenarios_place_and_years_are_read_as_meant(tmp_path, headings, cells, expected):
    text = f"scenario,component,factor,{headings}\ncampus,immigration,2,{cells}"
    assert read(tmp_path, "projection_scenarios", text, "area_code first_year last_year") == [expected]


@pytest.mark.parametrize(
    ("name", "text", "column"),
    [
        ("projection_scenarios", "scenario,component,factor,year\na,births,2,2030", "first_year or last_year"),
        ("projection_scenarios", "scenario,component,factor,first_year,stops\na,births,2,2028,2030", "last_year"),
        ("projection_scenarios", "scenario,component,factor,where\na,births,2,Ashby", "area_code"),
        ("projection_scenarios", "scenario,component,factor,LAD23CD\na,births,2,E06000001", "area_code"),
        ("ssm_links", "scenario,first_month,flow\na,2020-04,arrivals", "direction"),
        ("area_groups", "geography,group_code,group_name,area_code,pop share\nG,X,X,A,0.5", "share"),
        ("tenure_shares", "tenure,share,when\nowned,1,Jan-Mar 2021", "period_end"),
    ],
)
def test_an_unread_column_that_would_narrow_the_rows_is_refused(tmp_path, name, text, column):
    with pytest.raises(InputError, match=f"line 1: .* would apply too widely if it means {column};"):
        read(tmp_path, name, text, "source_line")


def test_a_financial_year_is_a_year_of_flows_but_no_mid_year(tmp_path):
    flows = COUNTRY["annual_components"].assign(year="2023/24", area_code=["Ashby", "brookton"])
    assert read(tmp_path, "annual_components", flows, "year area_code") == [[2024, "A"], [2024, "B"]]
    with pytest.raises(InputError, match='found "2023/24"'):
        read(tmp_path, "mid_year_totals", "year,area_code,population\n2023/24,A,5\n2023/24,B,5", "year")


def test_dwellings_may_name_authorities_wards_and_groups_and_have_totals(tmp_path):
    groups = "geography,group_code,group_name,area_code\nSite,S,Station quarter,Old Town"
    text = HOMES + "2028,Ashby,1400\n2028,B,1200\n2028,Total,2600\n2029,old town,5\n2030,Station Quarter,7"
    rows = read(
        tmp_path, "planned_dwellings", text, "area_code dwellings", small_area_estimates=WARDS, area_groups=groups
    )
    assert rows == [["A", 1400], ["B", 1200], ["A1", 5], ["S", 7]]


@pytest.mark.parametrize(
    ("name", "rows", "cause"),
    [
        ("completed_dwellings", "2020,Ashbee,1", 'line 2, column area_code: found "Ashbee", expected an area'),
        ("planned_dwellings", "2028,E06000001,1", 'line 2, column area_code: found "E06000001", expected an area'),
        ("planned_dwellings", "2028,Brookton,1", "line 2.*the name of A2 and B; give the code"),
        ("planned_dwellings", "2028,Ashby,1\n2028,A,1", "lines 2 and 3 have the same key"),
        ("planned_dwellings", "2028,A,1\n2028,Total,2", "line 3.*expected this total to equal the sum of its parts, 1"),
    ],
)
def test_dwellings_of_no_one_area_are_refused(tmp_path, name, rows, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, name, HOMES + rows, "year", small_area_estimates=WARDS)


def test_a_past_rate_counts_names_and_former_codes_and_is_told_if_stale(tmp_path):
    built = [f"{year},{'OLD' if year < 2020 else 'Ashby'},{200 if year < 2020 else 1000}" for year in range(2015, 2025)]
    write_inputs(
        tmp_path,
        **COUNTRY,
        area_changes="old_code,new_code\nOLD,A",
        completed_dwellings=HOMES + "\n".join([*built, "2001,B,1200", "2002,B,1200", "2020,E06000001,5"]),
        planned_dwellings=HOMES + "2026,A,600\n2026,B,1200",
    )
    warehouse = replay("+population_projection_notes", tmp_path, project_to=2027)
    assert warehouse.query("from int_extra_dwellings")["extra_dwellings"].tolist() == [0, 0]
    message = warehouse.value("select message from population_projection_notes where severity = 'warning'")
    assert "stale or thin for Brookton, City of (2 years, to 2002);" in message
    assert any("rows for E06000001 are not used" in note.message for note in InputFolder(tmp_path).notes())


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("projection_scenarios", SCENARIO + "a,A,births,2020,2024,2,", "line 2: it ends in 2024"),
        ("projection_scenarios", SCENARIO + "a,,emigration,,,2,\na,A,emigration,2026,,,5", "line 3: it fixes inter"),
        ("planned_dwellings", HOMES + "2026,T,9\n2026,A,5", "A has dwellings for 2026 both of its own and within"),
        ("planned_dwellings", HOMES + "2026,B,9", "line 2: there is no past rate of building for B"),
        ("projection_scenarios", SCENARIO + "a,,emigration,,2025,2,\na,A,emigration,2026,,,5", None),
        ("planned_dwellings", HOMES + "2024,B,9\n2026,Ashby,5", None),
    ],
)
def test_check_and_the_build_agree(tmp_path, name, text, cause):
    built = HOMES + "2024,A,5" + ("\n2024,B,5" if ",T," in text else "")
    write_inputs(tmp_path, **COUNTRY, completed_dwellings=built, **{name: text})
    for run in (check, lambda folder: replay("+int_own_changes +int_extra_dwellings", folder, project_to=2027)):
        if cause is None:
            run(tmp_path)
            continue
        with pytest.raises(Exception, match=cause):
            run(tmp_path)
