"""The back-test on ONS's mid-2018 to mid-2020 editions, and each step's share of that build."""

import sys
import tempfile
from pathlib import Path

from benchmarks.tables import show
from harness import REAL_FILES
from harness.dbt_run import dbt

# Buckinghamshire and the two Northamptonshires were formed between the editions.
UNCHANGED = "is_lowest_area and area_code[1] in ('E', 'W') and area_code not between 'E06000060' and 'E06000062'"

if __name__ == "__main__":
    if not (REAL_FILES / "ons_2020").exists():
        print("Skipped: the ONS files are absent")
        sys.exit()
    with tempfile.TemporaryDirectory() as scratch:
        run = dbt("build --select tag:population", Path(scratch), REAL_FILES / "ons_2020")
        errors = run.query(f"""
            select year, age_method, correction_source, count(distinct area_code) as areas,
                100 * sum(absolute_error_by_age) filter (components = 'actual') / sum(official_population) * 2 as actual,
                100 * sum(absolute_error_by_age) filter (components = 'forecast') / sum(official_population) * 2
                    as forecast
            from population_backtest where {UNCHANGED} and age_method <> 'totals_only'
            group by all order by year desc, actual
        """)
        totals = run.query("""
            select min(year) as first_year, max(year) as last_year, count(*) as estimates,
                100 * sum(abs(total_error)) / sum(official_population) as error
            from population_backtest where is_lowest_area and components = 'forecast'
                and age_method in ('totals_only', 'smoothed')
        """)
    show("Sum of absolute errors by sex and single age, % of population, by kind of components", errors)
    show("Absolute error of authorities' totals a year ahead, % of population", totals)
    seconds = {result.node.name: result.execution_time for result in run.result}
    print(f"\nForecasting took {seconds['int_series_forecasts']:.1f} s of a {run.result.elapsed_time:.0f} s build")
