"""The default state space model on real series, half a year ahead from rolling origins, beside two baselines."""

import sys
import warnings
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
from python_calamine import CalamineWorkbook
from statsmodels.tsa.statespace.structural import UnobservedComponents

from benchmarks.bench_australia import series
from benchmarks.tables import show
from harness import REAL_FILES
from harness.replay import replay
from popwarehouse.inputs.folder import InputFolder

ERAS = {"Calm": "2014-01-01", "Shocked": "2019-09-01", "Recent": "2022-12-01"}
"""Each one's first origin. A shocked origin's half year reaches into March 2020 to December 2022."""


@dataclass(frozen=True)
class Flow:
    groups: pd.DataFrame
    """[period, group]"""
    per_year: int = 12
    indicator: pd.Series | None = None


def new_zealand() -> dict[str, Flow]:
    folder = InputFolder(REAL_FILES / "migration")
    flows = folder.rows("ips_monthly").pivot(index="month", columns=["direction", "nationality"], values="estimate")
    flows, passengers = (
        flows.truncate("2010-01", "2025-12").astype(float),
        folder.rows("border_monthly").set_index("month")["count"],
    )
    return {"New Zealand, in": Flow(flows["in"], 12, passengers), "New Zealand, out": Flow(flows["out"])}


def quarterly() -> Iterator[tuple[str, Flow]]:
    australia = series("310101.xlsx").truncate("1990-01")
    for word, direction in (("Arrivals", "in"), ("Departures", "out")):
        yield f"Australia, {direction}", Flow(australia.filter(like=f"Overseas {word}").set_axis(["all"], axis=1), 4)
    book = CalamineWorkbook.from_path(str(REAL_FILES / "migration" / "may2026publicationspreadsheet.xlsx"))
    rows = pd.DataFrame(book.get_sheet_by_name("1", load_merged_cells=False).to_python()[6:])
    for word, direction in (("Immigration", "in"), ("Emigration", "out")):
        flow = rows[rows[0].str.strip() == word]
        ends = pd.to_datetime(flow[1].str.extract(r"YE (\w{3} \d\d)")[0], format="%b %y")
        groups = flow[[3, 4, 5]].astype(float).set_axis(["british", "eu", "non_eu"], axis=1).set_axis(ends)
        yield f"UK, {direction}", Flow(groups, 4)


def plain(history: pd.Series, per_year: int, steps: int) -> np.ndarray:
    """A level and trigonometric seasons in logs, with 2020 to 2022 left out."""
    logs = np.log(history.mask(history.index.year.isin([2020, 2021, 2022]))).to_numpy()
    with warnings.catch_warnings(action="ignore"):
        fitted = UnobservedComponents(logs, "llevel", freq_seasonal=[{"period": per_year}]).fit(disp=False)
    return np.exp(fitted.forecast(steps))


def scored(flow: Flow, origin: pd.Timestamp) -> pd.DataFrame:
    """A row for each period of the half year after the origin, in which the model sees only the indicator."""
    known, steps = flow.groups[:origin], flow.per_year // 2
    # The model is monthly, so quarters are given to it as consecutive months. Its 12 seasons then span three years.
    months = pd.date_range(known.index[0].replace(day=1), periods=len(known) + steps, freq="MS", name="month")
    survey = known.set_axis(months[:-steps]).melt(var_name="nationality", value_name="estimate", ignore_index=False)
    if flow.indicator is None:
        # A count of the other direction starts the model and sets its last month, but drives nothing.
        border = pd.DataFrame({"month": months[-1:], "direction": "out", "count": 1.0})
    else:
        border = flow.indicator[months].rename_axis("month").reset_index().assign(direction="in")
    inputs = {"ips_monthly": survey.reset_index().assign(direction="in"), "border_monthly": border}
    warehouse = replay("+migration_modelled", inputs, threads=1, draws=400)
    ours = warehouse.query("from migration_modelled where nationality = 'total' order by month").tail(steps)
    totals, ahead = flow.groups.sum(axis="columns"), slice(len(known), len(known) + steps)
    truth = totals.to_numpy()[ahead]
    forecasts = {
        "Model": ours["estimate"].to_numpy(),
        "Plain": sum(plain(known[group], flow.per_year, steps) for group in known),
        "Last year": totals.shift(flow.per_year).to_numpy()[ahead],
    }
    return pd.DataFrame({name: 100 * abs(values / truth - 1) for name, values in forecasts.items()}).assign(
        origin=origin,
        covered=100.0 * (ours["lower_95"].le(truth) & ours["upper_95"].ge(truth)).to_numpy(),
        ratio=(ours["upper_95"] / ours["lower_95"]).to_numpy(),
        is_in_shock=ours["is_in_shock"].to_numpy(),
    )


def summary(rows: pd.DataFrame) -> dict[str, object]:
    return {
        "Origins": rows["origin"].nunique(),
        **rows[["Model", "Plain", "Last year"]].mean(),
        "Covered": rows["covered"].mean(),
        "Median ratio": rows["ratio"].median(),
        "Largest outside a shock": rows.loc[~rows["is_in_shock"], "ratio"].max(),
    }


if __name__ == "__main__":
    if not (REAL_FILES / "migration").exists():
        print("Skipped: the real files are absent")
        sys.exit()
    table = []
    for name, flow in (*new_zealand().items(), *quarterly()):
        days = flow.groups.index[26 : -flow.per_year // 2]
        origins = days[(days >= ERAS["Calm"]) & (days.month % 3 == 0)]
        rows = pd.concat(scored(flow, origin) for origin in origins)
        eras = pd.cut(rows["origin"], pd.to_datetime([*ERAS.values(), "2100-01-01"]), right=False, labels=list(ERAS))
        table += [{"Series": name, "Years": era} | summary(part) for era, part in rows.groupby(eras, observed=True)]
    show("Mean absolute error of the total, %; coverage, %; upper bound over lower", pd.DataFrame(table))
