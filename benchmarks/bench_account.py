"""The demographic account, and both kinds of population interval, against the simulated truth and ONS's next figures."""

import numpy as np
import pandas as pd

from benchmarks.tables import show
from harness.replay import replay
from popwarehouse.simulate import account_sources, country, population_sources
from popwarehouse.simulate.lives import Lives, live

REPLICATES = 20
CELL = ["year", "area_code", "sex", "age"]


def _score(name: str, rows: pd.DataFrame, column: str) -> dict[str, object]:
    covered = 100 * rows["truth"].between(rows["lower_95"], rows["upper_95"]).mean() if "lower_95" in rows else np.nan
    return {
        "Figure": name,
        "Error": 100 * (rows[column] - rows["truth"]).abs().sum() / rows["truth"].sum(),
        "Coverage": covered,
    }


def account_scores(stocks: pd.DataFrame, flows: pd.DataFrame, seed: int) -> pd.DataFrame:
    inputs, truth = account_sources.observe(stocks, flows, seed), stocks.rename(columns={"people": "truth"})
    warehouse = replay("+population_account +population_admin_intervals", inputs, threads=1)
    account = warehouse.query("from population_account").merge(truth)
    scores = [_score("Account, all years", account, "closing_population")]
    for source, rows in inputs["account_stocks"].groupby("source"):
        scores.append(_score(f"{source} alone", rows.merge(truth), "people"))
        scores.append(
            _score(
                f"Account in the years of {source}", account[account["year"].isin(rows["year"])], "closing_population"
            )
        )
    later = warehouse.query(f"from population_admin_intervals where year > {account_sources.YEARS[0]}").merge(truth)
    scores += [
        _score("Admin-based estimate after the census", later, "estimate"),
        _score("Its raw count", later[["admin_count", "truth"]], "admin_count"),
    ]
    return pd.DataFrame(scores)


def roll_scores(lives: Lives, seed: int) -> pd.DataFrame:
    """A census and yearly flows with the errors that the default settings assume, rolled on four years."""
    random, events = country.stream(seed, "rolled errors"), population_sources.truth(lives)["events"]
    events = events.assign(year=events["quarter"].dt.year + (events["quarter"].dt.month > 6)).query("year <= 2023")
    names = {"birth": "births", "death": "deaths", "move_in": "internal_in", "move_out": "internal_out"}
    annual = events.pivot_table("count", ["year", "area_code"], "kind", "sum").astype(float)
    annual = annual.rename(columns=names | {"immigration": "international_in", "emigration": "international_out"})
    for direction in ("in", "out"):
        # Each area's bias lasts from year to year.
        own, internal = np.tile(random.normal(size=(2, len(country.PLACES))), len(annual) // len(country.PLACES))
        annual[f"international_{direction}"] *= np.maximum(1 + 0.2 * (0.5 * random.normal() + np.sqrt(0.75) * own), 0)
        annual[f"internal_{direction}"] *= 1 + 0.027 * internal
    base = lives.population[lives.population["quarter"] == "2020-06-30"].assign(year=2020)
    base["population"] *= (
        1 + 0.006 * random.normal(size=len(country.PLACES))[np.searchsorted(country.AREA_CODES, base["area_code"])]
    )
    areas = pd.DataFrame({"area_code": country.AREA_CODES, "area_name": country.AREA_CODES})
    inputs = {"areas": areas, "mid_year_estimates": base, "annual_components": annual.reset_index()}
    rows = replay("+population_intervals", inputs, threads=1, estimate_to="2024-Q2").query(
        "from population_intervals where month(quarter_end) = 6"
    )
    truth = (
        lives.population.groupby(["quarter", "area_code"])["population"]
        .sum()
        .rename("truth")
        .rename_axis(["quarter_end", "area_code"])
    )
    return pd.DataFrame([_score("Rolled-on totals", rows.merge(truth.reset_index()), "population")])


if __name__ == "__main__":
    lives = live(country.DEFAULT_SEED, country.DEFAULT_PEOPLE)
    stocks, flows = account_sources.true_account(lives)
    runs = pd.concat(
        table for seed in range(REPLICATES) for table in (account_scores(stocks, flows, seed), roll_scores(lives, seed))
    )
    show(
        f"{REPLICATES} sets of simulated sources: absolute error and coverage, %",
        runs.groupby("Figure", sort=False).mean().reset_index(),
    )
