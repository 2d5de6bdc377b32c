"""How often the state space model's 95% intervals hold the truth, over simulated data sets."""

import sys

import pandas as pd

from benchmarks.tables import show
from harness.replay import replay
from popwarehouse.methods.migration.state_space.tables import draw_table
from popwarehouse.methods.migration.summed_draws import summarise, summing_matrix
from popwarehouse.runtime.frames import sorted_rows
from popwarehouse.simulate import shocked_series

DRAWS = 600


def scored(seed: int) -> pd.DataFrame:
    inputs, truth = shocked_series.observe(seed)
    tables = replay("+int_ssm_period_members", inputs, threads=1, ssm_scenario="ons_2021").connection
    series, links, fits, members = (
        sorted_rows(tables.table(f"int_ssm_{name}")) for name in ("series", "links", "fits", "period_members")
    )
    true_sums = summing_matrix(members, truth)[1] @ truth["people"].to_numpy()
    parts = []
    # Both kinds of interval come from one fit.
    for method in ("simulated", "plug_in"):
        draws = draw_table(series, links, fits, DRAWS, seed, is_plug_in=method == "plug_in").query("draw > 0")
        figures = summarise(members, draws.sort_values(["month", "nationality", "draw"]))
        parts.append(
            figures.assign(
                method=method, covered=100.0 * figures["lower_95"].le(true_sums).mul(figures["upper_95"].ge(true_sums))
            )
        )
    return pd.concat(parts)


if __name__ == "__main__":
    data_sets = int(sys.argv[1]) if len(sys.argv) > 1 else 100
    runs = pd.concat(map(scored, range(data_sets)))
    is_month, is_total, in_gap = (
        runs["period_type"] == "month",
        runs["nationality"] == "total",
        runs["period_end"] > "2020-03-01",
    )
    figures = {
        "A group in a month of the gap": is_month & ~is_total & in_gap,
        "The total in a month of the gap": is_month & is_total & in_gap,
        "The total for 2020": (runs["period_type"] == "year") & is_total & (runs["period_end"] == "2020-12-31"),
        "A group in a surveyed month": is_month & ~is_total & ~in_gap,
    }
    table = pd.DataFrame({label: runs[chosen].groupby("method")["covered"].mean() for label, chosen in figures.items()})
    show(f"Coverage over {data_sets} simulated data sets, %", table.T.reset_index(names="Figure"), decimals=1)
