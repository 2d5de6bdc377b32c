"""Stats NZ's migrant arrivals for March to December 2020, blanked and then filled from passenger arrivals."""

import sys

import pandas as pd

from benchmarks.tables import show
from harness import REAL_FILES
from harness.replay import replay
from popwarehouse.inputs.folder import InputFolder

GAP = ("2020-03-01", "2020-12-01")
FIRST_MONTH = "2010-01-01"


def backtest(folder: InputFolder, last_month: str) -> pd.DataFrame:
    survey, border = (
        folder.rows(name).query(f"direction == 'in' and '{FIRST_MONTH}' <= month <= '{last_month}'")
        for name in ("ips_monthly", "border_monthly")
    )
    is_blanked = survey["month"].between(*GAP)
    inputs = {"ips_monthly": survey[~is_blanked], "border_monthly": border}
    warehouse = replay("+int_ssm_periods", inputs, ssm_scenario="estimated_link", ssm_compare=["one_for_one"])
    warehouse.connection.register("blanked", survey[is_blanked])
    return warehouse.query("""
        with truth as (
            select month, coalesce(nationality, 'total') as nationality, sum(estimate) as people
            from blanked group by month, rollup (nationality)
        ),
        sums as (
            select scenario, coalesce(nationality, 'total') as nationality, draw, sum(estimate) as people
            from int_ssm_draws where month in (select month from truth) group by scenario, draw, rollup (nationality)
        ),
        intervals as (
            select scenario, nationality, quantile_cont(people, [0.025, 0.975]) as bounds from sums where draw > 0 group by all
        )
        select scenario, nationality, sum(people) as truth, sum(estimate) as estimate, bounds[1] as lower, bounds[2] as upper,
            100 * (sum(estimate) / sum(people) - 1) as error, count_if(people between lower_95 and upper_95) as months_covered
        from int_ssm_periods inner join truth using (nationality) inner join intervals using (scenario, nationality)
        where period_type = 'month' and period_end = last_day(month) group by scenario, nationality, bounds order by 1, 2
    """)


if __name__ == "__main__":
    if not (REAL_FILES / "migration").exists():
        print("Skipped: the Stats NZ files are absent")
        sys.exit()
    downloads = InputFolder(REAL_FILES / "migration")
    for label, last in (("Without 2021", GAP[1]), ("With 2021", "2021-12-01")):
        show(label, backtest(downloads, last), decimals=0)
