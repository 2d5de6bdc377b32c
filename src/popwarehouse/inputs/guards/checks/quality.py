"""Rules of accepted_findings."""

from collections.abc import Iterator

from popwarehouse.inputs.faults import Fault
from popwarehouse.inputs.values.table import Check, Table
from popwarehouse.runtime.project import read_seed


def checks_exist(table: Table) -> Iterator[Fault]:
    checks = read_seed("plausibility_limits")["check_name"]
    return table.unlisted("check_name", checks, "expected a check_name of quality_findings")


CHECKS: dict[str, tuple[Check, ...]] = {"accepted_findings": (checks_exist,)}
