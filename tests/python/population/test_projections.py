"""Projections of three towns that trade people only with each other. Each has 1,000 of each sex and age at mid-2020."""

import duckdb
import pandas as pd
import pytest

from harness.replay import replay
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.inputs.selection import absent_methods
from popwarehouse.runtime.project import read_seed
from support import assert_same_tables, grid, shuffled, write_inputs

TOWNS, BASE, END = ["A", "B", "C"], 2020, 2040
EVERYTHING = "+path:models/marts/population/projections +int_projection_findings +population_estimates"
YEARS = "+int_projected_years"
COLUMNS = ["scenario", "area_code", "component", "first_year", "last_year"]
VARIANTS = ["zero_migration"]
VARIANTS += [f"{way}_{what}" for way in ("high", "low") for what in ("migration", "fertility", "mortality")]
SCENARIOS = [
    ("unchanged", None, "mortality", None, None, {"factor": 1}),
    ("more_babies", "A", "fertility", 2025, None, {"total_fertility_rate": 2.5}),
    ("campus", "A", "international_in", 2025, 2025, {"adjustment": 1000}),
    ("capped", "T", "international_in", 2025, None, {"count": 3000}),
    ("new_town", "A", "internal_in", 2025, 2025, {"factor": 1.5}),
    ("plague", "B", "mortality", 2025, None, {"factor": 5}),
    ("barren", "C", "fertility", 2025, None, {"factor": 0}),
]


def scenarios(*rows):
    return pd.DataFrame([dict(zip(COLUMNS, row, strict=False)) | row[-1] for row in rows])


def towns():
    """Net immigration is 1,000 a year in each, until a surge to 4,000 in the last two of twelve years."""
    flows = grid(year=range(2009, BASE + 1), area_code=TOWNS).assign(
        births=2000, deaths=2000, internal_in=9000, internal_out=9000, international_in=3000, international_out=2000
    )
    flows.loc[flows["year"] > 2018, "international_in"] = 6000
    return {
        "areas": pd.DataFrame(
            {"area_code": ["T", *TOWNS], "area_name": ["Top", *TOWNS], "parent_code": [None, *"TTT"]}
        ),
        "mid_year_estimates": grid(year=[BASE], area_code=TOWNS, sex=["female", "male"], age=range(91)).assign(
            population=1000.0
        ),
        "annual_components": flows,
    }


@pytest.fixture(scope="module")
def given():
    return towns() | {
        "projection_scenarios": scenarios(*SCENARIOS),
        "completed_dwellings": grid(year=range(2016, BASE + 1), area_code=TOWNS).assign(dwellings=500.0),
        "planned_dwellings": pd.DataFrame({"year": [2025, 2026], "area_code": "A", "dwellings": [1500.0, 500.0]}),
        "area_groups": pd.DataFrame({"group_code": "G", "area_code": ["A", "B"], "share": [1, 0.5], "geography": "x"}),
        "age_bands": pd.DataFrame({"band": ["pupils"], "age_from": [4], "age_to": [17]}),
    }


def project(given, select=EVERYTHING, **settings):
    return replay(select, given, **{"project_to": END, "projection_variants": VARIANTS, "draws": 100} | settings)


@pytest.fixture(scope="module")
def built(given):
    return project(given, new_resident_share=1)


def flow(warehouse, column, scenario, area, year):
    return warehouse.value(f"""
        select {column} from population_projection_components
        where scenario = '{scenario}' and area_code = '{area}' and year = {year}
    """)


def extra(warehouse, scenario, area, year):
    """People beyond the principal's, by age."""
    rows = warehouse.query(f"from population_projections where area_code = '{area}' and year = {year}")
    people = rows.groupby(["scenario", "age"])["population"].sum()
    return people[scenario] - people["principal"]


def test_it_is_the_nowcast_until_that_ends(built):
    assert built.failing_tests() == []
    gaps = built.query("""
        select year, abs(sum(projected.population) - any_value(estimates.population)) as gap
        from population_projections as projected inner join population_estimates as estimates using (area_code, sex)
        where scenario = 'principal' and quarter_end = make_date(year, 6, 30)
            and age between age_from and coalesce(age_to, 999)
        group by year, area_code, sex, age_from
    """)
    assert sorted(set(gaps["year"])) == [2020, 2021, 2022, 2023] and gaps["gap"].max() < 1e-6


def test_components_add_up_parents_are_sums_and_moves_balance(built):
    rows = (
        built.query("from population_projection_components").set_index(["area_code", "scenario", "year"]).sort_index()
    )
    people = built.query("from population_projections").groupby(["area_code", "scenario", "year"])["population"].sum()
    assert len(rows.loc["T"]) == (len(SCENARIOS) + len(VARIANTS) + 2) * (END - BASE)
    assert (rows["closing_population"] - people).dropna().abs().max() < 1e-6
    assert (people["T"] - sum(people[town] for town in TOWNS)).abs().max() < 1e-6
    assert rows.loc["T", "net_internal_migration"].abs().max() < 1e-6
    assert rows["other_change"].abs().max() < 1e-6


def test_a_surge_ends_and_mortality_improves(built):
    net = [flow(built, "net_international_migration", "principal", "A", year) for year in (2023, 2024, END)]
    assert net[0] > 2000 and net[2] == pytest.approx(1000, abs=1)
    assert net[1] == pytest.approx((net[0] + 1000) / 2)
    lives = [flow(built, "male_life_expectancy", "principal", "T", year) for year in range(2023, END + 1)]
    assert lives == sorted(lives) and 1 < lives[-1] - lives[0] < 3


def test_a_scenario_that_changes_nothing_is_the_principal(built):
    assert max(extra(built, "unchanged", town, END).abs().max() for town in TOWNS) < 1e-6


def test_fertility_changes_only_those_born_since(built):
    assert flow(built, "total_fertility_rate", "more_babies", "A", 2030) == pytest.approx(2.5)
    ratios = [
        flow(built, name, "more_babies", "A", 2025) / flow(built, name, "principal", "A", 2025)
        for name in ("births", "total_fertility_rate")
    ]
    assert ratios[0] == pytest.approx(ratios[1])
    more = extra(built, "more_babies", "A", 2034)
    assert (more[:10] > 0).all() and more[10:].abs().max() < 1e-6


def test_added_immigrants_are_young_and_stay_in_their_area_that_year(built):
    more = extra(built, "campus", "A", 2025)
    assert more.sum() == pytest.approx(1000) and more[16:45].sum() > 600 and more[65:].sum() < 50
    assert extra(built, "campus", "B", 2025).abs().max() < 1e-6


def test_a_count_for_a_parent_is_shared_among_its_parts(built):
    assert [flow(built, "international_in", "capped", area, 2030) for area in "TA"] == pytest.approx([3000, 1000])


def test_more_moves_in_come_from_the_other_areas_at_the_same_ages(built):
    usual = flow(built, "internal_in", "principal", "A", 2025)
    assert flow(built, "internal_in", "new_town", "A", 2025) == pytest.approx(1.5 * usual)
    assert extra(built, "new_town", "A", 2025).sum() == pytest.approx(0.5 * usual)
    assert extra(built, "new_town", "T", 2025).abs().max() < 1e-6


def test_the_variants_change_international_migration(built):
    arriving = {
        name: flow(built, "international_in", f"{name}_migration", "T", 2030) for name in ("high", "low", "zero")
    }
    usual = flow(built, "international_in", "principal", "T", 2030)
    assert arriving == pytest.approx({"high": 1.16 * usual, "low": 0.84 * usual, "zero": 0})
    assert flow(built, "international_out", "zero_migration", "T", 2030) == pytest.approx(0, abs=1e-9)


def test_the_variants_change_fertility_and_mortality(built):
    def against_principal(column, scenario, year):
        return flow(built, column, scenario, "A", year) / flow(built, column, "principal", "A", year)

    assert against_principal("total_fertility_rate", "high_fertility", 2025) == pytest.approx(1.07)
    assert against_principal("total_fertility_rate", "low_fertility", END) == pytest.approx(0.86)
    assert against_principal("deaths", "low_mortality", 2021) == pytest.approx(1 - 0.0082)
    # With no improvement, life expectancy stays as it was.
    lives = [flow(built, "male_life_expectancy", "high_mortality", "A", year) for year in (2023, END)]
    assert lives[1] == pytest.approx(lives[0], abs=0.2)


def test_a_scenario_cannot_share_a_variants_name():
    given = towns() | {
        "projection_scenarios": scenarios(("low_fertility", "A", "fertility", 2025, None, {"factor": 0.5}))
    }
    with pytest.raises(duckdb.Error, match="line 0: low_fertility is also in the var"):
        project(given, "+int_scenario_years")


def test_extra_immigrants_later_emigrate_more_than_others_of_their_age(built):
    """Two fifths of emigration follows recent immigration, in which last year's has half of the weight."""
    more = [flow(built, "international_out", name, "A", 2026) for name in ("campus", "principal")]
    usual = flow(built, "international_in", "principal", "A", 2025)
    assert more[0] / more[1] - 1 == pytest.approx(0.4 * 0.5 * 1000 / usual, abs=0.015)


def test_migration_years_chooses_the_period_of_the_long_run():
    """The surge is two of the last three years, and so their median."""
    rows = project(towns(), "+int_projection_migration", migration_years=3).query("from int_projection_migration")
    assert rows.query("year == @END").eval("international_in - international_out").tolist() == pytest.approx(
        [4000] * 3, abs=1
    )


def test_only_building_above_the_past_rate_adds_people_and_they_stay_and_have_children(built):
    assert extra(built, "housing_led", "A", 2024).abs().max() < 1e-6
    assert extra(built, "housing_led", "A", 2025).sum() == pytest.approx(2.3 * 1000)
    assert extra(built, "housing_led", "T", 2025).abs().max() < 1e-6
    moved = [flow(built, "net_internal_migration", name, "A", 2026) for name in ("housing_led", "principal")]
    assert moved[0] == pytest.approx(moved[1], abs=1e-6)
    assert flow(built, "births", "housing_led", "A", 2026) > flow(built, "births", "principal", "A", 2026) + 20
    assert extra(built, "housing_led", "A", 2035).sum() > 2300


def test_a_users_bands_and_groups_have_intervals_that_continue_the_nowcasts(built):
    rows = built.query("from population_projection_bands where scenario = 'principal' and sex = 'persons'")
    assert set(rows["band"]) == {"all", "pupils"}
    pupils = rows.query("band == 'pupils'").set_index(["area_code", "year"])
    people = built.query(
        "from population_projections where scenario = 'principal' and year = 2030 and age between 4 and 17"
    )
    by_town = people.groupby("area_code")["population"].sum()
    assert pupils.at[("G", 2030), "population"] == pytest.approx(by_town["A"] + by_town["B"] / 2)
    widths = pupils["upper_95"] / pupils["population"] - 1
    assert widths["A"].sort_index().loc[2023:].is_monotonic_increasing and widths["T", END] < widths["A", END]
    shared = built.query("""
        select own.lower_95, own.upper_95, nowcast.lower_95 as lower, nowcast.upper_95 as upper
        from population_projection_bands as own inner join int_area_denominators as nowcast using (area_code, sex, band)
        where scenario = 'principal' and period_type = 'mid_year' and year(period_end) = year
    """)
    assert len(shared) > 20 and shared[["lower_95", "upper_95"]].values == pytest.approx(
        shared[["lower", "upper"]].values
    )


def test_a_band_that_is_an_age_group_has_its_interval_under_either_code():
    same = pd.DataFrame({"group_code": ["G"], "area_code": "A", "geography": "x"})
    rows = project(towns() | {"area_groups": same}, "+population_projection_bands", projection_variants=[]).query("""
        select bands.area_code, bands.lower_95 - ages.lower_95 as lower, bands.upper_95 - ages.upper_95 as upper
        from population_projection_bands as bands inner join population_estimates as ages using (sex, age_from, age_to)
        where quarter_end = make_date(year, 6, 30) and ages.area_code = 'A' and bands.area_code in ('A', 'G')
    """)
    assert set(rows["area_code"]) == {"A", "G"} and (rows[["lower", "upper"]].abs() < 1e-6).all(axis=None)


def test_each_check_fires_on_a_wild_scenario_and_none_on_the_principal(built):
    found = built.query("from int_projection_findings")
    checks = {name for name in read_seed("plausibility_limits")["check_name"] if name.startswith("projected_")}
    # These compare the principal with a history, which test_unlike_towns.py has.
    checks -= {"projected_path", "projected_sex_ratio", "projected_students"}
    assert set(found["check_name"]) == checks
    assert set(found["breakdown"]) >= {"plague", "barren"} and "principal" not in set(found["breakdown"])


def test_every_scenario_states_its_assumptions(built):
    rows = built.query("from population_projection_assumptions")
    assert set(rows["scenario"]) == set(built.query("select distinct scenario from population_projections")["scenario"])
    assert "about 9,000 people arrive and 6,000 leave" in " ".join(rows["assumption"]) and rows.notna().all(axis=None)


def test_the_order_of_rows_and_the_threads_change_nothing(built, given):
    again = project(
        shuffled(given), "+population_projections +population_projection_components", threads=4, new_resident_share=1
    )
    assert_same_tables(built, again, ["population_projections", "population_projection_components"])


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([("x", "A", "international_in", 2025, None, {"adjustment": -9000})], "line 0: it takes 9000 from"),
        (
            [("x", "A", "international_out", 2025, None, {"count": 150_000})],
            "line 0: in x, more people leave A in 2026",
        ),
        ([("x", "Z", "fertility", None, None, {"factor": 2})], "line 0: Z is not among the areas"),
        ([("x", "A", "fertility", 2001, 2010, {"factor": 2})], "line 0: it ends in 2010"),
        (
            [("x", "T", "internal_in", 2025, None, {"factor": 2}), ("x", "A", "internal_in", 2030, None, {"count": 9})],
            "line 1: it fixes internal_in for A",
        ),
    ],
)
def test_an_impossible_assumption_names_its_row(rows, cause):
    with pytest.raises(duckdb.Error, match=f"projection_scenarios, {cause}"):
        project(towns() | {"projection_scenarios": scenarios(*rows)}, YEARS)


def test_a_plan_needs_a_past_rate(given):
    with pytest.raises(duckdb.Error, match=r"planned_dwellings, line \d: there is no past rate of building for A"):
        project(towns() | {"planned_dwellings": given["planned_dwellings"]}, YEARS)


def test_a_scenario_file_is_checked_before_any_model(tmp_path):
    text = """
        scenario,component,first_year,last_year,factor,count
        principal,fertility,,,1.1,
        a,births,,,,500
        b,immigration,2030,2025,2,
        c,mortality,,,0,
        d,emigration,,,2,100
        e,emigration,,,-1,
    """
    with pytest.raises(InputError) as error:
        InputFolder(write_inputs(tmp_path, projection_scenarios=text)).rows("projection_scenarios")
    found = {(fault.line, fault.column) for fault in error.value.faults}
    assert found == {(2, "scenario"), (3, "count"), (4, "last_year"), (5, "factor"), (6, None), (7, "factor")}


def test_a_far_estimate_to_is_refused_with_a_pointer():
    with pytest.raises(duckdb.Error, match="set project_to: 2040"):
        replay("+int_population_horizon", towns(), estimate_to="2040-Q2")


def test_it_runs_only_when_the_var_is_set():
    has = towns().__contains__
    assert {"projections", "housing"} <= set(absent_methods(has))
    assert not {"projections", "housing"} & set(absent_methods(has, {"project_to"}))
