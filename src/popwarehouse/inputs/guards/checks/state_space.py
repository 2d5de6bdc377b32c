"""Rules of the state space inputs that span rows or inputs."""

from collections.abc import Iterator

import pandas as pd

from popwarehouse.inputs.declared.state_space import BUILT_IN_SCENARIOS, LEARNED_SCENARIO
from popwarehouse.inputs.faults import Fault
from popwarehouse.inputs.guards.grid import full_grid
from popwarehouse.inputs.values.table import Check, Table


def spans_are_sound(table: Table) -> Iterator[Fault]:
    rows = table.rows
    yield from table.faults(
        rows["last_month"] < rows["first_month"], "last_month", "expected no earlier than first_month"
    )
    taken = rows["scenario"].isin(BUILT_IN_SCENARIOS) & (rows["scenario"] != LEARNED_SCENARIO)
    yield from table.faults(taken, "scenario", "which is built in; give your scenario a name of its own")
    if (survey := table.supplied("ips_monthly")) is not None:
        yield from table.unlisted("nationality", survey["nationality"], "expected a group that is in ips_monthly")


def _learned_scenarios(links: pd.DataFrame | None) -> set[str]:
    return {LEARNED_SCENARIO, *(() if links is None else links.loc[links["first_month"].isna(), "scenario"])}


def learned_links_have_no_dates(table: Table) -> Iterator[Fault]:
    rows = table.rows
    is_learned = rows["scenario"].isin(_learned_scenarios(rows))
    advice = "expected a blank, as this scenario finds its own shocks; to state one, use ssm_outliers with the treatment shock"
    for column in ("first_month", "last_month"):
        yield from table.faults(is_learned & rows[column].notna(), column, advice)


def overrides_can_apply(table: Table) -> Iterator[Fault]:
    rows = table.rows
    is_dated = ~rows["scenario"].isin(_learned_scenarios(table.other("ssm_links")))
    yield from table.faults(
        is_dated & rows["treatment"].isin(["keep", "shock", "calm"]),
        "treatment",
        f"which needs a scenario that finds its own shocks: {LEARNED_SCENARIO}, or one with no dates in ssm_links",
    )
    is_both = rows["indicator"].notna() & rows["nationality"].notna()
    yield from table.faults(is_both, "indicator", "expected a group or an indicator, not both")
    if (border := table.supplied("border_monthly")) is not None:
        indicators = border["indicator"].fillna("border")
        yield from table.unlisted("indicator", indicators, "expected an indicator that is in border_monthly")


CHECKS: dict[str, tuple[Check, ...]] = {
    "travel_modes": (full_grid("month", within="direction"),),
    "ssm_links": (spans_are_sound, learned_links_have_no_dates),
    "ssm_outliers": (spans_are_sound, overrides_can_apply),
}
