"""Monthly figures, controls, pooled forecasts and seasons, on towns whose answers can be worked by hand."""

import shutil

import duckdb
import numpy as np
import pandas as pd
import pytest

from harness.replay import replay
from population.towns import AGES, AREAS, SEXES, annual, build, figure, towns, warnings
from popwarehouse.inputs.faults import InputError
from popwarehouse.methods.population.controls import quarter_table
from popwarehouse.methods.population.pooled_forecasts import pooled_table
from support import FAULTS, grid, write_inputs

CONTROLS = "area_code,component,direction,first_month,last_month,count\n"
MONTHS = pd.period_range("2020-07", "2020-11", freq="M").astype(str)


def notes(warehouse):
    return "\n".join(warehouse.query("from population_notes")["message"])


def yearly(warehouse, column, year, area="T"):
    return warehouse.value(
        f"select sum({column}) from population_components where area_code = '{area}' and quarter_end between '{year - 1}-07-01' and '{year}-06-30'"
    )


@pytest.mark.parametrize(
    "detail", [{}, {"sex": SEXES}, {"age_at_death": AGES}, {"sex": SEXES, "age_at_death": AGES}], ids=list
)
def test_months_add_into_quarters_and_a_part_quarter_is_completed(detail, tmp_path):
    deaths = grid(month=MONTHS, area_code=AREAS, **detail)
    births = grid(month=MONTHS, area_code=AREAS, **{name: detail[name] for name in detail if name == "sex"})
    changes = {
        name: rows.assign(occurrences=610 / len(rows) * 5) for name, rows in (("births", births), ("deaths", deaths))
    }
    warehouse = build(tmp_path, annual() | changes)
    for flow in changes:
        # October and November are 61 of the quarter's 92 days.
        assert [figure(warehouse, flow, day) for day in ("2020-09-30", "2020-12-31")] == pytest.approx([915, 920])
        assert [figure(warehouse, f"{flow}_status", day) for day in ("2020-09-30", "2020-12-31")] == [
            "observed",
            "provisional",
        ]
    assert "only some months of a quarter" in warnings(warehouse)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"births": grid(month=["2020-07", "2020-09"], area_code=AREAS).assign(occurrences=1)},
            "no rows for month 2020-08",
        ),
        ({"births": grid(area_code=AREAS).assign(occurrences=1)}, "exactly one of the columns quarter and month"),
        ({"flow_controls": CONTROLS + "T,international,,2020-07,2021-06,5"}, "a net flow cannot be scaled"),
        ({"flow_controls": CONTROLS + "X,births,,2020-07,2021-06,5"}, "expected an area_code listed in areas"),
        ({"flow_controls": CONTROLS + "T,births,,2020-07,2020-06,5"}, "no earlier than first_month"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refused(changes, message, tmp_path):
    with pytest.raises(InputError, match=message):
        build(tmp_path, annual() | changes)


def test_rolling_years_become_quarters_that_honour_them_all():
    """Steady growth with the profile's own seasons, which is what the method should recover."""
    profile = [0.1, 0.2, 0.4, 0.3]
    truth = np.tile(profile, 4) * np.linspace(1000, 1600, 16)
    starts = pd.date_range("2020-01", periods=13, freq="QS")
    runs = pd.DataFrame(
        {
            "first_month": starts,
            "last_month": starts + pd.DateOffset(months=11),
            "count": np.convolve(truth, np.ones(4), "valid"),
        }
    )
    quarters = quarter_table(
        runs.assign(area_code="T", component="international", direction="in", profile=[profile] * 13)
    )
    assert np.convolve(quarters["people"], np.ones(4), "valid") == pytest.approx(runs["count"])
    assert quarters["people"].to_numpy() == pytest.approx(truth, rel=0.03)


def test_parts_are_scaled_to_a_control_which_then_starts_the_forecast(tmp_path):
    flows = annual(international_in=lambda rows: np.where(rows["area_code"] == "A", 100, 300))
    controls = CONTROLS + "T,international,in,2019-07,2020-06,9000\nT,international,in,2020-07,2021-06,800"
    warehouse = build(tmp_path, flows | {"flow_controls": controls}, estimate_to="2022-Q2")
    assert [yearly(warehouse, "international_in", 2021, area) for area in "AB"] == pytest.approx([200, 600])
    assert yearly(warehouse, "international_in", 2022) == pytest.approx(800)
    # The control's far higher figure for the base's own year adds nobody.
    assert figure(warehouse, "closing_population", "2021-06-30", "T") == pytest.approx(20_000 + 400 + 800 - 80)
    bases = warehouse.query(
        "select distinct basis, status from population_flows where flow = 'international' and direction = 'in' order by 1"
    )
    assert bases.values.tolist() == [["flow_controls", "provisional"], ["flow_controls_forecast", "forecast"]]


def test_a_narrower_control_holds_inside_a_wider_one_for_any_run_of_months(tmp_path):
    warehouse = build(
        tmp_path,
        annual() | {"flow_controls": CONTROLS + "T,deaths,,2020-07,2020-08,200\nA,deaths,,2020-07,2020-09,120"},
    )
    assert [figure(warehouse, "deaths", "2020-09-30", area) for area in "AB"] == pytest.approx([120, 180])


def test_a_control_moves_no_observed_figure_and_says_so(tmp_path):
    warehouse = build(tmp_path, {"flow_controls": CONTROLS + "T,births,,2020-07,2020-09,999"})
    assert figure(warehouse, "births", "2020-09-30", "T") == 200 and "misses its control" in warnings(warehouse)


def test_controls_that_cannot_both_hold_name_a_line(tmp_path):
    controls = CONTROLS + "T,births,,2020-07,2020-09,900\nT,births,,2020-07,2020-12,100"
    with pytest.raises(duckdb.Error, match=r"flow_controls\.csv, line \d: this total cannot hold"):
        build(tmp_path, annual() | {"flow_controls": controls})


def test_a_revision_of_one_countrys_base_is_not_given_to_another(tmp_path):
    """Wales has a mid-2023 estimate with 1,164 immigrants, and Scotland has none. Scotland is about a third of the people."""
    folder = shutil.copytree(FAULTS / "population" / "null_intervals", tmp_path / "inputs")
    warehouse = replay(
        "+population_components",
        write_inputs(folder, flow_controls=CONTROLS + "K02000001,international,in,2022-07,2023-06,6000"),
    )
    assert yearly(warehouse, "international_in", 2023, "W92000004") == pytest.approx(1164)
    assert yearly(warehouse, "international_in", 2023, "S92000003") == pytest.approx(2000, abs=5)


def test_pooled_shares_smooth_noise_and_keep_the_latest_total():
    random = np.random.default_rng(0)
    sizes, totals = random.uniform(100, 1000, 60), np.linspace(1, 2, 12)
    values = sizes[:, None] * totals * random.normal(1, 0.1, (60, 12))
    history = pd.DataFrame({"series_id": np.arange(60).repeat(12), "value": values.ravel()})
    forecast = pooled_table(history.assign(pool=1, periods_per_year=1, steps=1, profile=None))["forecast"]
    assert forecast.sum() == pytest.approx(values[:, -1].sum())
    assert np.abs(forecast - 2 * sizes).sum() < 0.7 * np.abs(values[:, -1] - 2 * sizes).sum()


def test_the_papers_rule_is_a_setting(tmp_path):
    rising = annual(years=range(2011, 2021), births=lambda rows: 10 * (rows["year"] - 2000))
    assert yearly(build(tmp_path, rising), "births", 2021, "A") == pytest.approx(200)
    assert yearly(build(tmp_path, rising, forecast_method="best_fit"), "births", 2021, "A") == pytest.approx(210)


def test_outside_the_uk_seasons_are_learnt_or_absent(tmp_path):
    births = (
        towns()["births"]
        .query("quarter < '2020-Q3'")
        .assign(occurrences=np.repeat([80, 40, 40, 40], 4), registered_in_quarter=None)
    )
    warehouse = build(tmp_path, annual(years=[2020, 2021]) | {"births": births})
    rows = warehouse.query("from population_components where area_code = 'A' and has_data order by quarter_end")
    assert rows["births"].tolist() == pytest.approx([160, 80, 80, 80]) and rows["deaths"].tolist() == pytest.approx(
        [50] * 4
    )
    assert "their own quarterly history" in notes(warehouse) and "spread evenly" in notes(warehouse)


def test_flows_by_age_roll_each_cohort(tmp_path):
    flows = grid(year=[2021], area_code=AREAS, sex=SEXES, age=AGES).assign(
        internal_out=0, international_in=0, international_out=0
    )
    flows = flows.assign(
        births=500 * (flows["age"] == 0), deaths=30 * (flows["age"] == 4), internal_in=70 * (flows["age"] == 2)
    )
    warehouse = build(tmp_path, annual() | {"annual_components": flows})
    june = warehouse.query(
        "from int_population_by_age where quarter_end = '2021-06-30' and area_code = 'A' and sex = 'male' order by age"
    )
    assert june["population"].tolist() == pytest.approx([500, 1000, 1070, 1000, 1970])
