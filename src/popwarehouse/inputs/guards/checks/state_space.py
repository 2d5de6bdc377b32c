"""Rules of the state space inputs that span rows or inputs."""

from collections.abc import Iterator

from popwarehouse.inputs.declared.state_space import BUILT_IN_SCENARIOS
from popwarehouse.inputs.faults import Fault
from popwarehouse.inputs.guards.grid import full_grid
from popwarehouse.inputs.values.table import Check, Table


def spans_are_sound(table: Table) -> Iterator[Fault]:
    rows = table.rows
    yield from table.faults(
        rows["last_month"] < rows["first_month"], "last_month", "expected no earlier than first_month"
    )
    taken = rows["scenario"].isin(BUILT_IN_SCENARIOS)
    yield from table.faults(taken, "scenario", "which is built in; give your scenario a name of its own")
    survey = table.other("ips_monthly")
    if survey is not None and len(survey):
        unknown = rows["nationality"].notna() & ~rows["nationality"].isin(survey["nationality"])
        yield from table.faults(unknown, "nationality", "expected a group that is in ips_monthly")


CHECKS: dict[str, tuple[Check, ...]] = {
    "travel_modes": (full_grid("month", within="direction"),),
    "ssm_links": (spans_are_sound,),
    "ssm_outliers": (spans_are_sound,),
}
