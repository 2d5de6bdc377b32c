"""Each check meets a fault that it is meant to catch, and sound figures beside it pass."""

import pandas as pd
import pytest

from harness.dbt_run import build, dbt
from harness.replay import replay
from popwarehouse.runtime.project import read_seed
from support import FAULTS, case_inputs, grid, quarters, write_inputs

EVERYTHING = "+quality_findings"
LIMITS = read_seed("plausibility_limits")
OF_RECORDS = {
    "border_run_in",
    "border_earlier_visas",
    "border_first_year",
    "vanishing_residents",
    "back_test_miss",
    "unknown_visa_route",
    "missed_crossings",
    "dated_by_leave",
    "adjustment_drift",
}
"""These are fired in migration/test_presence.py."""
BASE = pd.read_csv(FAULTS / "population" / "base" / "mid_year_estimates.csv").query("area_code == 'A1'")

# Each town is named after its check, and has one fault: the input, its rows, its column, and a factor.
TOWNS = {
    "units": ("births", "quarter == '2021-Q2'", "occurrences", 0.001),
    "growth": ("mid_year_estimates", "year == 2020", "population", 0.9),
    "census_step": ("mid_year_estimates", "year == 2020", "population", 1.3),
    "totals_agree": ("mid_year_totals", "year == 2021", "population", 1.3),
    "unexplained_change": ("migration_flows", "quarter == '2021-Q1' and direction == 'in'", "count", 6),
    "sex_ratio": ("mid_year_estimates", "sex == 'male'", "population", 2),
    "old_age_sex_ratio": ("mid_year_estimates", "sex == 'male' and age > 84", "population", 2),
    "open_age": ("mid_year_estimates", "age == 90", "population", 0.1),
    "age_spike": ("mid_year_estimates", "age == 40", "population", 10),
    "cohort_step": ("mid_year_estimates", "year == 2020 and age < 45", "population", 0.3),
    "cohort_runs_out": ("deaths", "quarter == '2021-Q2' and age_at_death == 88", "occurrences", 200),
    "birth_rate": ("births", "sex == sex", "occurrences", 5),
    "death_rate": ("deaths", "sex == sex", "occurrences", 4),
    "births_against_infants": ("births", "sex == sex", "occurrences", 0.3),
    "deaths_against_ages": ("deaths", "sex == sex", "occurrences", 0.1),
    "sex_ratio_at_birth": ("births", "sex == 'male'", "occurrences", 2),
    "migration_rate": ("migration_flows", "direction == direction", "count", 100),
    "part_period": ("births", "quarter == '2021-Q2'", "occurrences", 0.33),
    "vital_step": ("births", "quarter == '2021-Q2'", "occurrences", 2.5),
    "migration_step": ("migration_flows", "quarter == '2021-Q2'", "count", 0.02),
    "forecast_flow": None,
    "forecast_growth": None,
    "cohort_loss": None,
    "oldest_run_out": None,
}


def found(warehouse, subject):
    rows = warehouse.query(
        f"select distinct coalesce(area_code, '') as area, check_name from quality_findings where subject = '{subject}'"
    )
    return set(rows.itertuples(index=False, name=None))


def checks_of(subject):
    """Those of the projections, the small areas and the cross-check are fired in their own tests."""
    return {
        name
        for name in LIMITS.query(f"subject == '{subject}'")["check_name"]
        if not name.startswith(("projected_", "small_area_", "indicat"))
    }


def test_every_population_check_fires(tmp_path):
    towns, periods = [*TOWNS, "sound"], quarters("2019Q3", "2021Q2")
    events = {"quarter": periods, "area_code": towns, "sex": ["female", "male"]}
    inputs = {
        "areas": pd.DataFrame({"area_code": towns, "area_name": towns, "parent_code": None}),
        "mid_year_estimates": pd.concat([BASE.assign(area_code=town) for town in towns], ignore_index=True),
        "mid_year_totals": grid(year=[2021], area_code=["sound", "totals_agree"]).assign(population=97_134.0),
        "births": grid(**events).assign(occurrences=150.0),
        "deaths": grid(**events, age_at_death=range(91)).assign(
            occurrences=lambda rows: 5.0 * (rows["age_at_death"] > 60)
        ),
        "migration_flows": grid(
            quarter=periods, area_code=towns, component=["internal", "ips"], direction=["in", "out"]
        ).assign(count=600.0),
        "forecast_overrides": "quarter,area_code,component,direction,count\n2021-Q4,forecast_growth,ips,in,7000",
    }
    for town, (name, rows, column, factor) in ((town, fault) for town, fault in TOWNS.items() if fault):
        inputs[name] = table = inputs[name].astype({column: float})
        table.loc[table.eval(f"area_code == '{town}' and {rows}"), column] *= factor
    estimates = inputs["mid_year_estimates"]
    estimates["census_base"] = estimates.eval("2011 + 10 * (area_code == 'census_step' and year == 2021)")
    runaway = """
        update int_series_forecasts set forecast = 1.5 * forecast
        where series_id in (select series_id from int_flow_series where area_code = 'forecast_flow' and component = 'ips')
    """
    lost = """
        update int_population_by_age set population = population * if(area_code = 'cohort_loss', 0.9, 0.2)
        where quarter_end = '2022-06-30' and age >= case area_code when 'cohort_loss' then 65 when 'oldest_run_out' then 90 end
    """
    damage = {"int_series_forecasts": runaway, "int_population_by_age": lost}
    warehouse = replay(EVERYTHING, write_inputs(tmp_path, **inputs), damage=damage)
    assert {(town, town) for town in checks_of("population")} <= found(warehouse, "population")
    assert "sound" not in {area for area, _ in found(warehouse, "population")}
    assert "population_is_plausible" in warehouse.failing_tests()
    rows = warehouse.query("from quality_findings where check_name = area_code")
    assert rows["message"].str.fullmatch(r"[A-Z].*20\d\d.*, where (up to|at least|a fall of up to) .* is usual\.").all()
    growth = rows.query("check_name == 'growth'").sort_values("period_end").iloc[-1]
    assert growth.message.startswith("Growth grew 11.1% in the year to June 2021, where up to")
    assert "census_base" in growth.advice


def test_every_migration_check_fires(tmp_path):
    survey = grid(
        month=pd.date_range("2016-01", "2019-12", freq="MS"), direction=["in", "out"], nationality=["british"]
    )
    survey = survey.assign(estimate=[5000.0 + 37 * (at % 11) for at in range(len(survey))])
    assert found(replay(EVERYTHING, write_inputs(tmp_path, ips_monthly=survey)), "migration") == set()

    survey.loc[(survey["month"] == "2016-05-01") & (survey["direction"] == "in"), "estimate"] /= 1000
    survey.loc[(survey["month"] == "2019-12-01") & (survey["direction"] == "in"), "estimate"] /= 5
    damage = {
        "int_headline_draws": """
            create table lost as select * replace (estimate / if(year(month) = 2018 and direction = 'out', 50, 1) as estimate)
            from int_headline_draws;
            create or replace view intermediate.int_headline_draws as from lost
        """
    }
    warehouse = replay(EVERYTHING, write_inputs(tmp_path, ips_monthly=survey), damage=damage)
    assert {check for _, check in found(warehouse, "migration")} == checks_of("migration") - OF_RECORDS
    assert warehouse.failing_tests() == ["migration_is_plausible"]


def test_every_labour_check_fires(tmp_path):
    case = case_inputs("lfs_calibration") | case_inputs("rti_growth")
    assert found(replay(EVERYTHING, write_inputs(tmp_path, **case)), "labour") == set()

    lowest = sorted(set(case["population_by_birth"]["area_code"]))
    people = pd.concat([BASE.assign(area_code=code) for code in lowest])
    known, payrolls = (
        case["population_by_birth"].astype({"population": float}),
        case["rti_employees"].astype({"employees": float}),
    )
    known.loc[known.eval("period_end == '2019-12' and country_of_birth == 'uk'"), "population"] /= 1000
    payrolls.loc[payrolls["month"] == payrolls["month"].max(), "employees"] /= 2
    responses, controls = case["lfs_responses"], case["lfs_controls"]
    swapped = responses.assign(period_end="2020-12").replace(
        {"economic_activity": {"employed": "inactive", "inactive": "employed"}}
    )
    case |= {
        "mid_year_estimates": people[people["area_code"].isin(lowest)],
        "population_by_birth": known,
        "rti_employees": payrolls,
        "lfs_responses": pd.concat([responses, swapped]),
        "lfs_controls": pd.concat([controls, controls.assign(period_end="2020-12", total=controls["total"] / 1e6)]),
    }
    warehouse = replay(EVERYTHING, write_inputs(tmp_path, **case))
    assert {check for _, check in found(warehouse, "labour")} == checks_of("labour")
    assert "labour_is_plausible" in warehouse.failing_tests()


def test_every_census_check_fires(tmp_path):
    case = case_inputs("ls_attrition")
    assert found(replay(EVERYTHING, write_inputs(tmp_path, **case)), "census") == set()

    population, counts = case["census_population"], case["ls_counts"]
    population.loc[population.eval("sex == 'male' and age_from == 20"), "estimated"] *= 6
    counts.loc[counts.eval("census_year == 2021 and sex == 'male' and age_from == 30"), "found"] //= 3
    people = pd.concat([BASE.assign(area_code=code) for code in "AB"])
    census = people.query("year == 2021").rename(columns={"year": "census_year", "population": "estimated"})
    case |= {
        "areas": "area_code,area_name,parent_code\nA,A,\nB,B,",
        "mid_year_estimates": people,
        "census_estimates": census.assign(
            estimated=census["estimated"] * census["area_code"].map({"A": 0.001, "B": 1.5})
        ),
    }
    warehouse = replay(EVERYTHING, write_inputs(tmp_path, **case))
    assert {check for _, check in found(warehouse, "census")} == checks_of("census")
    assert "census_is_plausible" in warehouse.failing_tests()


@pytest.mark.slow
def test_an_error_stops_a_subjects_build_until_it_is_accepted(tmp_path):
    fault = {path.stem: pd.read_csv(path) for path in (FAULTS / "population" / "deaths_exceed_cohort").iterdir()}
    inputs = write_inputs(tmp_path / "inputs", **fault)
    run = build(tmp_path, inputs)
    assert not run.success and "Error [cohort_runs_out]" in run.log and "up to September 2021" in run.log
    assert "(female, age 88)" in run.log
    assert run.query("select status from build_status where method = 'quarterly_population'").iloc[0, 0] == "failed"

    write_inputs(
        inputs, accepted_findings="check,area_code,period,reason\ncohort_runs_out,A1,2021-Q3,A care home closed"
    )
    run = dbt("build --select stg_accepted_findings+", tmp_path, inputs)
    assert run.success and "Accepted [cohort_runs_out]" in run.log and "Warning [vital_step]" in run.log
    reasons = run.query("select distinct severity, coalesce(accepted_because, '') from quality_findings order by 1")
    assert reasons.values.tolist() == [["error", "A care home closed"], ["warning", ""]]


@pytest.mark.parametrize("row", list(LIMITS.itertuples()), ids=LIMITS["check_name"])
def test_a_limit_has_its_cause(row):
    assert pd.notna(row.cause_if_low) == pd.notna([row.warning_low, row.error_low]).any()
    assert pd.notna(row.cause_if_high) == pd.notna([row.warning_high, row.error_high]).any()


def test_every_check_has_a_sentence_with_its_figure():
    sentences = read_seed("finding_sentences").set_index("check_name")["sentence"]
    assert set(sentences.index) == set(LIMITS["check_name"]) and sentences.str.contains("{value}", regex=False).all()
    assert not sentences.str.contains("_").any()
