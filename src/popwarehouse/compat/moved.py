"""Keeps the import paths of earlier releases working."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import Any

_REFILED = {
    ("inputs", "inputs.guards"): "area_codes grid guard overlay suite totals",
    ("inputs", "inputs.values"): "cells parsing table",
    ("inputs.declared", "inputs.guards.checks"): "account state_space",
    ("inputs", "inputs.files"): "encoding hashes layout limits sheets",
    ("inputs.ons", "inputs.publishers.common"): "components edition nesting",
    ("make", "commands"): "build progress summary",
    (
        "methods",
        "methods.population",
    ): "account admin_error age_correction forecast_candidates forecasting population_error",
    ("methods", "methods.migration"): "breakdown classifier denton linkage measurement_error proportions state_space "
    "summed_draws survey_error",
    ("methods", "methods.labour"): "calibration nonresponse",
    ("methods.state_space", "methods.migration.state_space"): "diagnostics fit likelihood model specification tables",
    ("publish", "publish.disclosure"): "cells denominators history identities policy selection suppression",
    ("publish", "publish.formats"): "files headlines postgres workbook",
    ("publish.policy", "publish.disclosure.policy"): "census defaults labour migration population",
    ("publish.postgres", "publish.formats.postgres"): "delivery tables",
    ("runtime", "orchestration"): "invocation lock memory scaffold session targets",
}
"""An old package and a new one, with the modules that went from one to the other under their own names."""
MOVED = {f"{old}.{name}": f"{new}.{name}" for (old, new), names in _REFILED.items() for name in names.split()}
MOVED |= {
    "cache": "runtime.cache",
    "cli": "commands.check commands.init commands.publish commands.simulate",
    "closed_days": "runtime.closed_days",
    "fingerprint": "inputs.assembly.fingerprint",
    "inputs.assembly.tables": "compat.databases",
    "inputs.declaration": "inputs.values.table",
    "inputs.declared.census_checks": "inputs.guards.checks.census",
    "inputs.declared.labour_checks": "inputs.guards.checks.labour",
    "inputs.declared.migration_checks": "inputs.guards.checks.migration",
    "inputs.declared.population_checks": "inputs.guards.checks.population compat.retired",
    "inputs.downloads": "inputs.assembly.downloads inputs.publishers",
    "inputs.files.databases": "compat.databases",
    "inputs.hierarchy": "inputs.values.hierarchy inputs.guards.checks.geography",
    "inputs.infoshare": "inputs.publishers.stats_nz_infoshare",
    "inputs.inventory": "inputs.assembly.inventory inputs.declared.headings",
    "inputs.lfs_codes": "inputs.values.lfs_codes compat.retired",
    "inputs.ons": "inputs.publishers",
    "inputs.ons.birth_summary": "inputs.publishers.ons_birth_summary",
    "inputs.ons.census_table": "inputs.publishers.ons_census_table",
    "inputs.ons.combine": "compat.retired inputs.assembly.editions inputs.declared.editions",
    "inputs.ons.geography": "compat.retired inputs.guards.area_changes",
    "inputs.ons.life_tables": "inputs.publishers.ons_life_tables",
    "inputs.ons.payrolls": "inputs.publishers.hmrc_payrolls",
    "inputs.ons.wide": "inputs.publishers.common.wide compat.retired",
    "inputs.ons.workbook": "inputs.publishers.ons_mid_year",
    "inputs.reports": "inputs.sources",
    "make": "commands",
    "make.idle": "compat.idle",
    "methods.attrition_draws": "methods.census.attrition_draws",
    "methods.survey": "methods.labour.survey compat.retired",
    "moved": "compat.moved",
    "publish.catalogue": "publish.star.catalogue",
    "publish.report.page": "compat.report",
    "publish.report.parts": "compat.altair_charts",
    "publish.report.retired": "compat.altair_charts",
    "publish.stand_ins": "publish.format_1_marts",
    "retired": "compat.retired",
    "runtime.reuse": "compat.reuse",
    "runtime.selection": "inputs.selection",
    "scaffold": "orchestration.scaffold",
    "warehouse": "runtime.frames",
    "worker": "runtime.worker",
}
"""Each released module, and where its names are now. One that still exists keeps the rest of its names."""


class _Forwarder(Loader):
    def __init__(self, homes: list[str], remaining: Loader | None) -> None:
        self._homes, self._remaining = homes, remaining

    def exec_module(self, module: ModuleType) -> None:
        if self._remaining:
            self._remaining.exec_module(module)
        elif len(self._homes) == 1 and not hasattr(home := import_module(self._homes[0]), "__path__"):
            # The module itself, so that setting one of its variables still has an effect.
            sys.modules[module.__name__] = home
            return

        def forward(name: str) -> Any:
            for home in map(import_module, () if name.startswith("__") else self._homes):
                if hasattr(home, name):
                    return getattr(home, name)
            raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

        vars(module)["__getattr__"] = forward


class MovedModules(MetaPathFinder):
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        package, _, module = name.partition(".")
        if name == "popwarehouse.make.__main__":
            return spec_from_file_location(name, Path(__file__).with_name("make.py"))
        if package != "popwarehouse" or module not in MOVED:
            return None
        is_package = any(other.startswith(f"{module}.") for other in MOVED)
        spec = PathFinder.find_spec(name, path) or ModuleSpec(name, None, is_package=is_package)
        spec.loader = _Forwarder([f"{package}.{home}" for home in MOVED[module].split()], spec.loader)
        return spec
