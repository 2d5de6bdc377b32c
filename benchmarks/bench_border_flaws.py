"""The border estimates against the truth, with each of the simulator's flaws in turn."""

import sys
from dataclasses import replace

import pandas as pd

from benchmarks.tables import show
from harness.replay import Warehouse, replay
from popwarehouse.simulate import border, migrants
from popwarehouse.simulate.flaws import MODEST, NONE, Flaws
from popwarehouse.simulate.lives import immigrants_alone

IMMIGRANTS_PER_YEAR = 5_000
FINAL_YEAR = "2024-09-30"
UNLINKED = replace(NONE, unlinked_identifiers=1)
TRIALS: dict[str, tuple[Flaws, float]] = {
    "None": (NONE, 0),
    "Modest faults (the default)": (MODEST, 0.005),
    "Records only from July 2018": (replace(NONE, visas_from_year=2018.5, crossings_from_year=2018.5), 0),
    "Visas only from July 2018": (replace(NONE, visas_from_year=2018.5), 0),
    "Settled people leave, and half visit": (replace(NONE, visiting_emigrants=0.5), 0.06),
    "A fifth of renewals are late": (replace(NONE, late_renewals=0.2), 0),
    "A tenth of arrivals are missed": (replace(NONE, missed_arrivals=0.1), 0),
    "A tenth of departures are missed": (replace(NONE, missed_departures=0.1), 0),
    "Students start leaving early": (replace(NONE, students_leaving_early=0.16), 0),
    "3% get a second identifier": (replace(UNLINKED, second_identifiers=0.03), 0),
    "A third of workers extend short leave": (replace(NONE, short_first_leave=1 / 3), 0),
    "Students go home for the summer": (replace(NONE, summers_at_home=0.8), 0),
    "3% of workers commute weekly, each way": (replace(NONE, weekly_commuters=0.03), 0),
    "Second passports and new citizens": (replace(UNLINKED, second_passports=0.015, new_citizens=0.02), 0),
    "The same and second identifiers, linked": (
        replace(NONE, second_passports=0.015, new_citizens=0.02, second_identifiers=0.03),
        0,
    ),
}
"""The records' flaws, and the yearly rate at which settled people leave."""
USUAL_FINDINGS = {"border_run_in"}
"""Every trial has residents from before the records."""


def years_to_september(warehouse: Warehouse, people: pd.DataFrame) -> pd.DataFrame:
    warehouse.connection.register("truth", migrants.true_months(people))
    return warehouse.query("""
        select period_end, years.direction, estimate, lower_95, upper_95, sum(people) as truth
        from migration_estimates as years
        inner join truth on years.direction = truth.direction and years.nationality = truth.nationality
            and month between period_end + 1 - interval 1 year and period_end
        where period_type = 'year' and month(period_end) = 9 and years.nationality = 'non_eu'
        group by all
    """)


def scored(trial: str, seed: int, size: int = IMMIGRANTS_PER_YEAR) -> tuple[pd.DataFrame, set[str]]:
    """Each published year beside its truth, and the checks that fired."""
    flaws, settlers_leaving = TRIALS[trial]
    people = migrants.migrants(immigrants_alone(seed, size, settlers_leaving), seed)
    warehouse = replay("+migration_estimates +int_record_findings", border.observe(people, seed, flaws), 1, draws=200)
    return years_to_september(warehouse, people), set(warehouse.query("from int_record_findings")["check_name"])


def summary(trial: str, data_sets: int) -> dict[str, object]:
    runs = [scored(trial, seed) for seed in range(data_sets)]
    years = pd.concat([figures for figures, _ in runs])
    years["error"] = 100 * (years["estimate"] / years["truth"] - 1)
    years["held"] = 100 * years["truth"].between(years["lower_95"], years["upper_95"])
    row: dict[str, object] = {"Flaw": trial}
    for label, part in (
        ("Earlier", years[years["period_end"] < FINAL_YEAR]),
        ("Final", years[years["period_end"] == FINAL_YEAR]),
    ):
        for direction, rows in part.groupby("direction"):
            row[f"{label} {direction}"] = f"{rows['error'].mean():+.1f} ({rows['held'].mean():.0f})"
    fired = pd.Series([check for _, checks in runs for check in checks - USUAL_FINDINGS]).value_counts()
    return row | {"Findings": ", ".join(f"`{check}` {count}" for check, count in fired.items())}


if __name__ == "__main__":
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 12
    show(f"{count} data sets: mean error (and coverage), %", pd.DataFrame([summary(trial, count) for trial in TRIALS]))
