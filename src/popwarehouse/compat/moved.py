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

MOVED = {
    "cache": "runtime.cache",
    "cli": "commands.check commands.init commands.publish commands.simulate",
    "closed_days": "runtime.closed_days",
    "fingerprint": "inputs.assembly.fingerprint",
    "inputs.area_codes": "inputs.guards.area_codes",
    "inputs.assembly.tables": "compat.databases",
    "inputs.cells": "inputs.values.cells",
    "inputs.declaration": "inputs.values.table",
    "inputs.declared.account": "inputs.guards.checks.account",
    "inputs.declared.census_checks": "inputs.guards.checks.census",
    "inputs.declared.labour_checks": "inputs.guards.checks.labour",
    "inputs.declared.migration_checks": "inputs.guards.checks.migration",
    "inputs.declared.population_checks": "inputs.guards.checks.population compat.retired",
    "inputs.declared.state_space": "inputs.guards.checks.state_space",
    "inputs.downloads": "inputs.assembly.downloads inputs.publishers",
    "inputs.encoding": "inputs.files.encoding",
    "inputs.files.databases": "compat.databases",
    "inputs.grid": "inputs.guards.grid",
    "inputs.guard": "inputs.guards.guard",
    "inputs.hashes": "inputs.files.hashes",
    "inputs.hierarchy": "inputs.values.hierarchy inputs.guards.checks.geography",
    "inputs.infoshare": "inputs.publishers.stats_nz_infoshare",
    "inputs.inventory": "inputs.assembly.inventory inputs.declared.headings",
    "inputs.layout": "inputs.files.layout",
    "inputs.lfs_codes": "inputs.values.lfs_codes compat.retired",
    "inputs.limits": "inputs.files.limits",
    "inputs.ons": "inputs.publishers",
    "inputs.ons.birth_summary": "inputs.publishers.ons_birth_summary",
    "inputs.ons.census_table": "inputs.publishers.ons_census_table",
    "inputs.ons.combine": "compat.retired inputs.assembly.editions inputs.declared.editions",
    "inputs.ons.components": "inputs.publishers.common.components",
    "inputs.ons.edition": "inputs.publishers.common.edition",
    "inputs.ons.geography": "compat.retired inputs.guards.area_changes",
    "inputs.ons.life_tables": "inputs.publishers.ons_life_tables",
    "inputs.ons.nesting": "inputs.publishers.common.nesting",
    "inputs.ons.payrolls": "inputs.publishers.hmrc_payrolls",
    "inputs.ons.wide": "inputs.publishers.common.wide compat.retired",
    "inputs.ons.workbook": "inputs.publishers.ons_mid_year",
    "inputs.overlay": "inputs.guards.overlay",
    "inputs.parsing": "inputs.values.parsing",
    "inputs.reports": "inputs.sources",
    "inputs.sheets": "inputs.files.sheets",
    "inputs.suite": "inputs.guards.suite",
    "inputs.table": "inputs.values.table",
    "inputs.totals": "inputs.guards.totals",
    "make": "commands",
    "make.build": "commands.build",
    "make.idle": "compat.idle",
    "make.progress": "commands.progress",
    "make.summary": "commands.summary",
    "methods.account": "methods.population.account",
    "methods.admin_error": "methods.population.admin_error",
    "methods.age_correction": "methods.population.age_correction",
    "methods.attrition_draws": "methods.census.attrition_draws",
    "methods.breakdown": "methods.migration.breakdown",
    "methods.calibration": "methods.labour.calibration",
    "methods.classifier": "methods.migration.classifier",
    "methods.denton": "methods.migration.denton",
    "methods.forecast_candidates": "methods.population.forecast_candidates",
    "methods.forecasting": "methods.population.forecasting",
    "methods.linkage": "methods.migration.linkage",
    "methods.measurement_error": "methods.migration.measurement_error",
    "methods.nonresponse": "methods.labour.nonresponse",
    "methods.population_error": "methods.population.population_error",
    "methods.proportions": "methods.migration.proportions",
    "methods.state_space": "methods.migration.state_space",
    "methods.state_space.diagnostics": "methods.migration.state_space.diagnostics",
    "methods.state_space.fit": "methods.migration.state_space.fit",
    "methods.state_space.likelihood": "methods.migration.state_space.likelihood",
    "methods.state_space.model": "methods.migration.state_space.model",
    "methods.state_space.specification": "methods.migration.state_space.specification",
    "methods.state_space.tables": "methods.migration.state_space.tables",
    "methods.summed_draws": "methods.migration.summed_draws",
    "methods.survey": "methods.labour.survey compat.retired",
    "methods.survey_error": "methods.migration.survey_error",
    "moved": "compat.moved",
    "publish.catalogue": "publish.star.catalogue",
    "publish.cells": "publish.disclosure.cells",
    "publish.denominators": "publish.disclosure.denominators",
    "publish.files": "publish.formats.files",
    "publish.headlines": "publish.formats.headlines",
    "publish.history": "publish.disclosure.history",
    "publish.identities": "publish.disclosure.identities",
    "publish.policy": "publish.disclosure.policy",
    "publish.policy.census": "publish.disclosure.policy.census",
    "publish.policy.defaults": "publish.disclosure.policy.defaults",
    "publish.policy.labour": "publish.disclosure.policy.labour",
    "publish.policy.migration": "publish.disclosure.policy.migration",
    "publish.policy.population": "publish.disclosure.policy.population",
    "publish.postgres": "publish.formats.postgres",
    "publish.postgres.delivery": "publish.formats.postgres.delivery",
    "publish.postgres.tables": "publish.formats.postgres.tables",
    "publish.report.page": "compat.report",
    "publish.report.parts": "compat.altair_charts",
    "publish.report.retired": "compat.altair_charts",
    "publish.selection": "publish.disclosure.selection",
    "publish.stand_ins": "publish.format_1_marts",
    "publish.suppression": "publish.disclosure.suppression",
    "publish.workbook": "publish.formats.workbook",
    "retired": "compat.retired",
    "runtime.invocation": "orchestration.invocation",
    "runtime.lock": "orchestration.lock",
    "runtime.memory": "orchestration.memory",
    "runtime.reuse": "compat.reuse",
    "runtime.scaffold": "orchestration.scaffold",
    "runtime.selection": "inputs.selection",
    "runtime.session": "orchestration.session",
    "runtime.targets": "orchestration.targets",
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
