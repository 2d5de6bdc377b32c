import numpy as np
import pytest

from benchmarks.bench_closed_days import errors
from population.towns import AGES, AREAS, QUARTERS, SEXES, annual, build, figure, towns, warnings
from support import grid


def pending(name, quarter, **figures):
    rows = towns()[name]
    rows.loc[rows["quarter"] >= quarter, ["occurrences", *figures]] = [None, *figures.values()]
    return rows


def registrations(quarters=QUARTERS):
    rows = grid(quarter=quarters, area_code=AREAS, sex=SEXES, age_from=[0, 3])
    return rows.assign(age_to=rows["age_from"].map({0: 2}), registrations=20.0)


def test_births_are_scaled_on_last_year_and_flagged(tmp_path):
    warehouse = build(tmp_path, {"births": pending("births", "2021-Q2", registered_in_quarter=44)})
    assert figure(warehouse, "births", "2021-06-30") == pytest.approx(2 * 50 * 44 / 40)
    assert figure(warehouse, "(births_status, status)", "2021-06-30") == ("provisional", "provisional")
    assert figure(warehouse, "status", "2021-03-31") == "observed"


def test_births_with_no_comparable_year_use_the_latest_final_quarter(tmp_path):
    births = pending("births", "2021-Q2", registered_in_quarter=48).query("quarter >= '2020-Q3'")
    warehouse = build(tmp_path, {"births": births})
    assert figure(warehouse, "births", "2021-06-30") == pytest.approx(120)
    assert "no comparable year" in warnings(warehouse)


def test_registrations_alone_stand_for_deaths(tmp_path):
    warehouse = build(tmp_path, {"deaths": None, "death_registrations": registrations()})
    assert figure(warehouse, "deaths", "2021-06-30") == pytest.approx(80)
    assert "registrations stand for occurrences" in warnings(warehouse)


def test_closed_days_by_hand(tmp_path):
    """Easter Sunday was 31 March 2024, so that quarter ended in three closed days. 2023 ended in a weekend."""
    cells = {"quarter": ["2023-Q1", "2023-Q2", "2023-Q3", "2023-Q4", "2024-Q1"], "area_code": AREAS, "sex": SEXES}
    births, deaths = grid(**cells).assign(registered_in_quarter=40), grid(**cells, age_at_death=AGES)
    changes = annual() | {
        "births": births.assign(occurrences=births["quarter"].map(lambda quarter: 50 if quarter < "2024" else None)),
        "deaths": deaths[deaths["quarter"] < "2024"].assign(occurrences=8),
        "death_registrations": registrations(cells["quarter"]),
    }
    warehouse = build(tmp_path, changes, closed_day_adjustment=True)
    delay = 90 * (1 - 40 / 50)
    assert figure(warehouse, "births", "2024-03-31") == pytest.approx(100 * (91 - delay) / (91 - delay - 3))
    assert figure(warehouse, "deaths", "2024-03-31") == pytest.approx(80 * (91 / (91 + 2 - 3)) / (90 / (90 + 1)))


def test_the_closed_day_correction_helps_on_simulated_registrations():
    error = errors(range(2017, 2020))
    assert (error["corrected"] < 0.7 * error["uncorrected"]).all()


def test_a_life_table_gives_ages_to_annual_deaths(tmp_path):
    table = grid(sex=SEXES, age=range(8))
    table["mortality_rate"] = [0, 0, 0.5, 0, 0.25, 0.25, 0.25, 0.25] * 2
    warehouse = build(tmp_path, annual() | {"life_table": table})
    change = warehouse.query("""
        select age, sum(deaths) as deaths from int_cohort_years
        where year = 2021 and area_code = 'A' and age > 0 group by age order by age
    """)
    # Each cohort lives half of the year at its own age and half at the next, and ends it a year older.
    risks = 1 - np.exp(-np.array([0, 0.25, 0.25, 0.125, 0.25]))
    deaths = 200 * risks / risks.sum()
    assert change["deaths"].tolist() == pytest.approx([*deaths[:3], deaths[3:].sum()], rel=1e-3)
