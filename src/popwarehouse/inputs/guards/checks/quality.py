"""Rules of accepted_findings."""

from collections.abc import Iterator

from popwarehouse.inputs.faults import Fault
from popwarehouse.inputs.values.table import Check, Table
from popwarehouse.runtime.project import read_seed


def checks_exist(table: Table) -> Iterator[Fault]:
    names = table.rows["check_name"]
    unknown = names.notna() & ~names.isin(read_seed("plausibility_limits")["check_name"])
    return table.faults(unknown, "check_name", "expected a check_name of quality_findings")


CHECKS: dict[str, tuple[Check, ...]] = {"accepted_findings": (checks_exist,)}
