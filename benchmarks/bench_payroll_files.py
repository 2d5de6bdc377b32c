"""HMRC's two payroll workbooks, each built alone, beside the paper's Tables A3.1 and 2."""

import shutil
import tempfile
from pathlib import Path

import pandas as pd

from benchmarks.tables import show
from harness import REAL_FILES, ROOT
from harness.replay import replay

FILES = {"people": "nuts1by*.xlsx", "jobs": "payrolled_employments*.ods"}
KEY = ["period_end", "nationality"]


def national_growth(pattern: str) -> pd.DataFrame:
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(next((REAL_FILES / "labour").glob(pattern)), folder)
        return replay("+labour_rti_growth", Path(folder)).query("from labour_rti_growth where rti_area = 'all'")


def beside(title: str, paper: pd.Series, ours: dict[str, pd.Series]) -> None:
    table = 100 * pd.DataFrame({"paper": paper, **ours}).loc[paper.index].unstack().swaplevel(axis="columns")
    table = table[[(group, source) for group in ("eu", "non_eu") for source in ("paper", *ours)]]
    table.columns = [f"{group}, {source}" for group, source in table.columns]
    show(title, table.set_axis(table.index.strftime("%Y-%m")).reset_index(names="Quarter to"), 1)


def main() -> None:
    if not REAL_FILES.exists():
        print("Skipped: the official downloads are absent")
        return
    seeds = ROOT / "seeds" / "labour"
    a31 = pd.read_csv(seeds / "ons_rti_evaluation.csv", parse_dates=["period_end"], index_col=[0, 1]).rename_axis(KEY)
    table2 = pd.read_csv(seeds / "ons_rti_adjustments.csv", parse_dates=["period_end"], index_col=0)
    changes, adjustments = {}, {}
    for counts, pattern in FILES.items():
        rows = national_growth(pattern).set_index(["estimator", *KEY]).sort_index()
        growth = rows.loc["unadjusted", "payroll_growth"]
        changes[counts] = growth.sub(growth[pd.Timestamp("2015-12-31")], level="nationality")
        adjustments[counts] = rows.loc["adjusted", "growth_adjustment"]
    beside("Table A3.1: change in payroll growth since December 2015, points", a31["payroll_growth_change"], changes)
    beside("Table 2: national adjustments, points", table2.stack().rename_axis(KEY), adjustments)


if __name__ == "__main__":
    main()
