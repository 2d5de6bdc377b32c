"""Which absent file would do most for the population estimates."""

from collections.abc import Callable

import pandas as pd


def best_addition(has: Callable[[str], bool], rows: Callable[[str], pd.DataFrame]) -> str | None:
    """In order of the error that each removes, as docs/population.md measures it."""
    if not has("mid_year_estimates"):
        return (
            "ONS's latest mid-year estimates workbook, from which the population is rolled on"
            if not has("areas")
            else None
        )
    estimates = rows("mid_year_estimates")
    years = estimates["year"]
    is_uk = estimates["area_code"].str.fullmatch(r"[EWSN]\d{8}").any()
    events = set(rows("monthly_events")["flow"]) | {name for name in ("births", "deaths") if has(name)}
    wanted = (
        (
            not any(map(has, ("official_migration", "flow_controls", "migration_flows", "visas"))),
            "ONS's long-term international migration workbook"
            if is_uk
            else "flow_controls, with the latest national migration",
            "without it, the last known year's migration is repeated",
        ),
        (
            not (has("annual_components") or has("migration_flows")),
            "ONS's detailed time series (MYEB3)" if is_uk else "annual_components",
            "without components of change, migration is unknown and there are no intervals",
        ),
        (
            years.max() - 1 not in set(years),
            f"the mid-{years.max() - 1} estimates by age",
            "a second year shows the ages at which people move",
        ),
        ("deaths" not in events, "ONS's monthly deaths by area" if is_uk else "deaths", "they replace a forecast"),
        ("births" not in events, "births by month or quarter", "they replace a forecast"),
    )
    return next((f"{file}; {why}" for is_absent, file, why in wanted if is_absent), None)
