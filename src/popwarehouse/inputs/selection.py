"""Which methods a folder can run, and how to say so to dbt. Each model names its method in `meta`."""

from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cache
from typing import Any

import yaml

from popwarehouse.inputs.declared import METHODS, TABLES
from popwarehouse.installed import installed_models


def _of(subject: str) -> tuple[str, ...]:
    return tuple(method.name for method in METHODS if method.subject == subject)


ALWAYS = ("common", "published_tables")
RUNS_WITH = {
    "record_codes": ("border_migration", "rapid_migration", "field_errors"),
    "combined_migration": (
        "border_migration",
        "rapid_migration",
        "records_from_spark",
        "survey_migration",
        "state_space_model",
    ),
    "vintages": ("survey_migration", "state_space_model", "official_migration"),
    "linked_records": ("linkage", "supplied_links"),
    "housing": ("projections", "small_areas"),
    "households": ("derived_forecasts",),
    "labour_checks": _of("labour"),
    "census_checks": _of("census"),
    # The census's totals can come from its estimates by area, and all the evidence rests on the comparison's stocks.
    "sex_ratio_adjustment": ("attrition_chain",),
    "sex_ratio_comparison": ("natural_sex_ratio", "migration_evidence"),
}
"""Steps that have work to do whenever one of these methods does."""
CONTINUES: dict[str, tuple[str, ...]] = {"projections": ("quarterly_population", "official_projections")}
CONTINUES["derived_forecasts"] = (*CONTINUES["projections"], "projections", "small_areas")
"""Methods that a selector takes along, though either of them will do."""
NAMES = tuple(dict.fromkeys([*(method.name for method in METHODS), *RUNS_WITH]))
"""The declared methods, and the steps that they share."""


@cache
def inputs_of(name: str) -> set[str]:
    """The inputs that its staging models read."""
    staged = (installed_models() / "models" / "staging").glob(f"*/{name}/stg_*.sql")
    return {path.stem.removeprefix("stg_") for path in staged} & TABLES.keys()


def _with_shared_steps(names: set[str]) -> set[str]:
    return names | {step for step, methods in RUNS_WITH.items() if names & set(methods)}


def absent_methods(has: Callable[[str], bool], set_vars: Collection[str] = ()) -> list[str]:
    """Those with no input at all. One without its lead still runs for its other inputs, so that no file goes unchecked."""
    led = {each.name for each in METHODS if each.lead in set_vars or each.has_lead(has)}
    present = _with_shared_steps(led | {name for name in NAMES if any(map(has, inputs_of(name)))})
    return sorted(set(NAMES) - present)


def read_by_users(nodes: Mapping[str, Any]) -> set[str]:
    """The methods of which a user's model reads more than marts and seams. No empty table can stand for those."""
    ours = {
        name: node
        for name, node in nodes.items()
        if node.package_name == "popwarehouse" and "method" in node.config.meta
    }
    read = {parent for name, node in nodes.items() if name not in ours for parent in node.depends_on_nodes}
    return {ours[name].config.meta["method"] for name in read & ours.keys() if not is_typed(ours[name])}


def is_typed(node: Any) -> bool:
    return bool(node.columns) and all(column.data_type for column in node.columns.values())


def leaving_out(absent: Iterable[str]) -> list[str]:
    """dbt's arguments. They exclude, so that a user's own models always run."""
    words = [f"config.meta.method:{name}" for name in absent]
    return ["--exclude", *words] if words else []


def selectors() -> str:
    """One for each method, with the methods that it cannot do without and the steps that they share."""
    written = []
    for method in METHODS:
        needed = {name for name in NAMES if inputs_of(name) & method.companions.keys()}
        needed |= set(CONTINUES.get(method.name, ()))
        names = ["common", *sorted(_with_shared_steps({method.name} | needed))]
        written.append(
            {
                "name": method.name,
                "description": f"The method whose lead {'var' if method.is_led_by_var else 'input'} is {method.lead}.",
                "definition": {"union": [f"config.meta.method:{name}" for name in names]},
            }
        )
    notice = "# Written by `make docs` from src/popwarehouse/inputs/selection.py.\n"
    return notice + yaml.safe_dump({"selectors": written}, sort_keys=False)
