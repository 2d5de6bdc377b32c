"""Small areas over many years: steps, fixed places, communal people, dwellings and scenarios."""

import duckdb
import pandas as pd
import pytest

from harness.compiled import compiled
from harness.replay import replay
from population.neighbourhoods import CITY, SHARES, TOWN, authorities, moved, small
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from support import FAULTS, assert_same_tables, grid, shuffled, write_inputs

SELECT = "+int_small_area_ages +small_area_projections +small_area_notes +int_small_area_findings"
FIRST, SECOND, THIRD, FOURTH = SHARES


def build(inputs, **settings):
    warehouse = replay(SELECT, inputs, draws=100, **{"project_to": 2035} | settings)
    assert warehouse.failing_tests() == []
    return warehouse


def projected(warehouse, code, year, scenario="principal", band="all"):
    return warehouse.value(f"""
        select population from small_area_projections
        where (scenario, year, area_code, sex, band) = ('{scenario}', {year}, '{code}', 'persons', '{band}')
    """)


def gain(warehouse, code, year, band="all"):
    return projected(warehouse, code, year, "housing_led", band) - projected(warehouse, code, year, band=band)


def aged(warehouse, code, year, ages):
    return warehouse.value(
        f"select sum(population) from int_small_area_ages where area_code = '{code}' and year = {year} and {ages}"
    )


def notes(warehouse):
    return "\n".join(warehouse.query("select severity || ': ' || message as note from small_area_notes")["note"])


def plan(*rows):
    return pd.DataFrame(rows, columns=["year", "area_code", "dwellings"])


@pytest.fixture(scope="module")
def towns():
    """A lost a hall and built a suburb, B's estate halved, C has a school and a care village, and D plans a new town."""
    inputs = {path.name.split(".")[0]: pd.read_csv(path) for path in (FAULTS / "planning" / "towns").iterdir()}
    fewer = {"scenario": ["fewer"], "component": "fertility", "factor": 0.5}
    return build(inputs | {"projection_scenarios": pd.DataFrame(fewer)})


def test_one_step_is_no_trend_and_is_named(towns):
    assert projected(towns, "B_ESTATE", 2029) == pytest.approx(1150, rel=0.05)
    assert projected(towns, "A_HALL", 2034) == pytest.approx(1600, rel=0.05)
    found = towns.query("from int_small_area_findings").set_index("area_code")
    assert set(found.index) == {"A_HALL", "A_SUBURB", "B_ESTATE"} and found["message"].str.contains("dwellings").all()
    assert found.loc["B_ESTATE", "value"] == pytest.approx(1165 / 2344 - 1, abs=0.01)


def test_a_finished_suburb_stops_growing_as_it_did(towns):
    """It gained 500 people a year."""
    path = pd.Series([projected(towns, "A_SUBURB", year) for year in range(2024, 2035)]).diff()
    assert 0 < path[1] < 300 and path[4:].max() < 100


def test_a_school_and_a_care_village_stay_full(towns):
    assert aged(towns, "C_SCHOOL", 2034, "age between 11 and 17") == pytest.approx(800, rel=0.03)
    assert aged(towns, "C_CARE", 2034, "age >= 80") == pytest.approx(540, rel=0.03)


def test_a_new_town_fills_its_own_ward_and_only_under_housing_led(towns):
    assert gain(towns, "D_NEWTOWN", 2035) == pytest.approx(5000 * 2.3, rel=0.1)
    assert projected(towns, "D_NEWTOWN", 2035) < 1648
    for scenario in ("principal", "housing_led"):
        assert projected(towns, "D_ONE", 2035, scenario) == pytest.approx(3050, rel=0.03)
    assert "no past rate of building is known" in notes(towns) and "below the principal" not in notes(towns)


def test_each_scenario_sums_to_its_own_parent(towns):
    misfits = towns.query("""
        with summed as (
            select scenario, year, parent_code as area_code, sex, band, age_from, age_to, sum(population) as people
            from small_area_projections inner join int_small_area_parents using (area_code)
            where sex <> 'persons' and year > 2024 group by all
        )
        select scenario, abs(any_value(people) - sum(population)) as misfit
        from summed inner join int_projected_cells using (scenario, year, area_code, sex)
        where age between age_from and coalesce(age_to, 999) group by scenario, year, area_code, sex, band
    """)
    assert set(misfits["scenario"]) == {"principal", "housing_led", "fewer"} and misfits["misfit"].max() < 1e-6
    assert projected(towns, "C_REST", 2035, "fewer", "0 to 4") < 0.6 * projected(towns, "C_REST", 2035, band="0 to 4")


WARD = pd.DataFrame({"geography": "Ward", "group_code": "W", "group_name": "W", "area_code": [FIRST, SECOND]})
PAST = grid(year=[2021, 2022], area_code=[CITY, TOWN]).assign(dwellings=100.0)
CITY_PLAN = authorities() | {
    "small_area_estimates": small(),
    "area_groups": WARD,
    "completed_dwellings": PAST,
    "planned_dwellings": plan(
        (2024, FIRST, 40),
        (2026, "W", 60),
        *((2028, code, 100 * share) for code, share in SHARES.items()),
        (2030, CITY, 150),
        (2030, THIRD, 80),
        (2032, CITY, 100),
        (2032, THIRD, 900),
    ),
}


@pytest.fixture(scope="module")
def city():
    return build(CITY_PLAN, dwelling_yields={"0-4": 0.6, "5-10": 0.1}, new_resident_share=1)


def test_a_wards_homes_count_towards_the_authoritys_less_its_part_of_the_past_rate(city):
    extra = city.query("from int_extra_dwellings").set_index("year")["extra_dwellings"]
    assert extra.to_dict() == pytest.approx({2024: 40 - 10, 2026: 60 - 30, 2028: 0, 2030: 50, 2032: 0})
    assert projected(city, FIRST, 2024) == pytest.approx(0.1 * aged(city, FOURTH, 2024, "true") / 0.4)
    assert gain(city, FIRST, 2024) == pytest.approx(30 * 2.3, rel=0.05)
    assert abs(gain(city, FOURTH, 2027)) < 10
    assert gain(city, "W", 2027) == pytest.approx(gain(city, FIRST, 2027) + gain(city, SECOND, 2027))


def test_new_homes_are_young_unless_the_user_gives_other_yields(city):
    again = build(shuffled(CITY_PLAN), threads=4, dwelling_yields={"0-4": 0.6, "5-10": 0.1}, new_resident_share=1)
    assert_same_tables(city, again, ["small_area_projections"])
    # The ten dwellings that the principal would have built held the area's own ages, of which these are 5 in 91.
    assert gain(city, FIRST, 2024, "0 to 4") == pytest.approx(40 * 0.6 - 10 * 2.3 * 5 / 91, rel=0.2)
    usual = build(CITY_PLAN)
    assert gain(usual, FIRST, 2024, "0 to 4") > 1.5 * 5 / 91 * gain(usual, FIRST, 2024)
    assert gain(usual, FIRST, 2024, "65+") < 0.3 * 26 / 91 * gain(usual, FIRST, 2024)


@pytest.mark.parametrize("yields", [{"0-4": 0.3, "4-9": 0.2}, {"0-15": 30}])
def test_yields_that_overlap_or_overfill_a_dwelling_are_refused(yields):
    with pytest.raises(RuntimeError, match="The var dwelling_yields is"):
        compiled(["model.popwarehouse.int_small_area_rules"], {"dwelling_yields": yields})


def test_a_plan_that_takes_from_other_areas_is_told(city):
    assert "line 8: Ely, City of has fewer dwellings than its small areas" in notes(city)
    greedy = build(CITY_PLAN | {"planned_dwellings": plan((2024, CITY, 100), (2024, THIRD, 900))})
    assert f"warning: under housing_led, {FIRST}, {SECOND} and {FOURTH} fall up to" in notes(greedy)


def test_past_dwellings_explain_a_step_and_future_ones_need_a_projection():
    rows = moved(small([2021, 2022]), "year == 2022", -5)
    inputs = authorities() | {"small_area_estimates": rows}
    told = replay(SELECT, inputs | {"planned_dwellings": plan((2022, FIRST, -400), (2024, FIRST, 50))}, draws=100)
    assert FIRST not in set(told.query("from int_small_area_findings")["area_code"])
    assert "warning: planned_dwellings: small areas' dwellings from 2024 are not used" in notes(told)
    with pytest.raises(duckdb.Error, match='line 0: found "W", expected an area, a small area'):
        replay("+int_planned_dwellings", inputs | {"planned_dwellings": plan((2024, "W", 1))})


HEADINGS = "year,area_code,sex,age,age_to,population"


def test_communal_people_stay_in_place_until_a_row_closes_or_opens_an_establishment(tmp_path):
    rows = moved(small(), "sex == 'male' and 40 <= age <= 44", 30)
    folder = write_inputs(
        tmp_path,
        **authorities(),
        small_area_estimates=rows,
        communal_population=f"""
            {HEADINGS}
            2022,{FIRST},male,40,44,150
            2030,{FIRST},male,40,44,0
            2027,{SECOND},female,19,,50
            2022,{TOWN},female,90+,,7
        """,
    )
    warehouse = build(folder)

    def men(code, year, ages):
        return aged(warehouse, code, year, f"sex = 'male' and {ages}")

    for year, prisoners in {2023: 150, 2029: 150, 2030: 0}.items():
        assert men(FIRST, year, "age between 40 and 44") == pytest.approx(
            prisoners + men(THIRD, year, "age between 40 and 44") / 3, abs=6
        )
    assert men(FIRST, 2029, "age between 45 and 51") < 0.45 * men(THIRD, 2029, "age between 45 and 51")
    girls = {code: aged(warehouse, code, 2027, "sex = 'female' and age = 19") for code in (SECOND, THIRD)}
    assert girls[SECOND] == pytest.approx(50 + girls[THIRD] * 2 / 3, rel=0.01)
    assert f"establishments in {SECOND} are taken to be new" in notes(warehouse)
    totals = warehouse.query(
        "select area_code, year, sum(population) as people from int_communal_population group by all"
    )
    totals = totals.set_index(["area_code", "year"])["people"]
    assert [totals[CITY, year] for year in (2022, 2027, 2035)] == pytest.approx([150, 200, 50])
    assert totals[TOWN].sort_index().to_dict() == dict.fromkeys(range(2021, 2036), 7)


def test_a_hall_keeps_its_ages_within_a_published_band():
    rows = moved(small(), "age == 19", 30).assign(age=lambda rows: rows["age"] // 5 * 5)
    rows = rows.groupby(["year", "area_code", "parent_code", "age"], as_index=False)["population"].sum()
    hall = grid(year=[2022], area_code=[FIRST], sex=["female", "male"], age=[19]).assign(population=30.0)
    inputs = authorities() | {"small_area_estimates": rows, "communal_population": hall}
    warehouse = replay("+int_small_area_ages", inputs, draws=100)
    assert [aged(warehouse, FIRST, 2022, f"age = {age}") for age in (15, 19)] == pytest.approx([20, 80])


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("2022,T,male,30,,5", 'line 3, column area_code: found "T", expected one of the lowest areas'),
        (f"2022,{CITY},male,20,,5", "line 3, column age: .* which the band of another row holds too"),
        (f"2022,{CITY},male,85+,,5", "line 3, column age: .* but the estimates go on to 90"),
        (f"2022,{CITY},male,40,30,5", "line 3, column age_to: .* expected the row's age or more"),
    ],
)
def test_communal_rows_that_would_be_misplaced_are_refused(tmp_path, row, expected):
    write_inputs(tmp_path, **authorities(), communal_population=f"{HEADINGS}\n2022,{CITY},male,18,21,80\n{row}")
    with pytest.raises(InputError, match=expected):
        InputFolder(tmp_path).rows("communal_population")
