"""The method is the unit of the graph: its folder, its selector, its seams, and what a folder of inputs selects."""

import shutil

import pytest
import yaml

from harness import ROOT
from harness.compiled import parsed, selected
from harness.replay import replay
from popwarehouse.inputs.declared import METHODS, TABLES
from popwarehouse.inputs.declared.editions import EDITIONS, READ_FROM
from popwarehouse.inputs.selection import ALWAYS, NAMES, absent_methods, inputs_of, is_typed

NODES = parsed().nodes
TABLE_NODES = {name: node for name, node in NODES.items() if node.resource_type in ("model", "seed")}
MODELS = [node for node in TABLE_NODES.values() if node.resource_type == "model"]
MOST_NODES_FOR_THE_USUAL_FOLDER = 230


def method(node):
    return node.config.meta["method"]


def test_every_model_names_its_method_and_lies_in_its_folder():
    assert {method(node) for node in TABLE_NODES.values()} == {*NAMES, *ALWAYS}
    assert [node.name for node in MODELS if method(node) not in node.fqn[1:4]] == []


def test_every_method_has_a_selector_and_stages_its_own_lead():
    selectors = {each["name"]: each for each in yaml.safe_load((ROOT / "selectors.yml").read_text())["selectors"]}
    assert selectors.keys() == {each.name for each in METHODS}
    for each in METHODS:
        assert f"config.meta.method:{each.name}" in selectors[each.name]["definition"]["union"]
        assert each.is_led_by_var or each.lead in inputs_of(each.name)


def test_methods_and_tests_read_other_methods_only_through_typed_models():
    def crossings(node):
        own = ("common", node.config.meta.get("method"))
        return [parent for name in node.depends_on_nodes if (parent := NODES.get(name)) and method(parent) not in own]

    readers = [node for node in NODES.values() if node.resource_type in ("model", "test")]
    seams = {parent.name: parent for node in readers for parent in crossings(node)}
    assert len(seams) > 50 and [name for name, seam in seams.items() if not is_typed(seam)] == []
    assert [name for name, seam in seams.items() if seam.language == "sql" and not seam.config.contract.enforced] == []


def test_the_population_takes_few_models_from_the_methods_that_feed_it():
    population = [node for node in MODELS if stage(node) in ("official", "quarterly_population")]
    parents = {name for node in population for name in node.depends_on_nodes} & TABLE_NODES.keys()
    assert {NODES[name].name for name in parents if method(NODES[name]) not in ("common", "quarterly_population")} == {
        "int_asylum_flows",
        "int_cross_check_notes",
        "int_indicated_growth",
        "int_indicator_parts",
        "int_migration_feed",
        "int_official_migration",
        "stg_small_area_changes",
        "stg_small_area_estimates",
        "stg_small_area_sheets",
    }


def stage(node):
    """Two folders come before and after the rest of the quarterly population. Released selectors need them to stay in it."""
    if "marts" in node.fqn and "denominators" in node.fqn:
        return "denominators"
    return "official" if "official_estimates" in node.fqn or node.name == "standard_schedules" else method(node)


def in_cycles(*more):
    """The methods that feed themselves through another. A staging model is only an input, which any method may read."""
    feeds = {
        (stage(parent), stage(node))
        for node in MODELS
        for parent in map(TABLE_NODES.get, node.depends_on_nodes)
        if parent and "staging" not in parent.fqn and stage(parent) not in ("common", stage(node))
    }.union(more)
    while further := {(first, last) for first, one in feeds for other, last in feeds if one == other} - feeds:
        feeds |= further
    return {first for first, last in feeds if first == last}


# Two knots outside the population. Names may only leave this list.
STILL_IN_CYCLES = {"official_migration", "vintages", "migration_evidence", "natural_sex_ratio", "sex_ratio_comparison"}


def test_methods_run_one_way():
    assert in_cycles() == STILL_IN_CYCLES
    assert in_cycles(("denominators", "projections")) - STILL_IN_CYCLES == {
        "projections",
        "small_areas",
        "denominators",
    }


def test_every_fit_is_typed_and_names_the_rows_without_which_it_is_not_called():
    fits = [node for node in MODELS if node.language == "python"]
    assert fits and all(node.config.materialized == "fit" and is_typed(node) for node in fits)
    assert all(f"model.popwarehouse.{node.config.meta['rows_from']}" in node.depends_on_nodes for node in fits)


def test_the_usual_folder_runs_few_nodes():
    """Three editions of the mid-year estimates, and the migration workbook."""
    offered = {*EDITIONS, *READ_FROM, *(name for name in inputs_of("official_migration"))}
    absent = absent_methods(offered.__contains__)
    tables = {name for name, node in TABLE_NODES.items() if method(node) not in absent}
    tests = [node for node in NODES.values() if node.resource_type == "test" and set(node.depends_on_nodes) <= tables]
    hooks = [node for node in NODES.values() if node.resource_type == "operation"]
    assert {"model.popwarehouse.population_estimates", "model.popwarehouse.migration_official"} <= tables
    assert len(tables) + len(tests) + len(hooks) + len(parsed().exposures) <= MOST_NODES_FOR_THE_USUAL_FOLDER


def test_an_input_without_its_lead_is_still_read():
    assert "quarterly_population" not in absent_methods({"forecast_overrides"}.__contains__)
    assert set(NAMES) - set(absent_methods({"visas"}.__contains__)) == {
        "border_migration",
        "combined_migration",
        "record_codes",
    }


# A table of codes, two rows of blank dates, and even seasons. Whatever reads one needs the figures too.
ALWAYS_HAVE_ROWS = {"int_seasonal_profile", "int_record_codes", "int_border_span", "int_rapid_extract"}
# Between them these leave out every method, beside others that feed it or that it feeds.
KEPT = {
    "population and the census": "quarterly_population attrition_chain natural_sex_ratio survey_weights",
    "the border and birthplaces": "border_migration payroll_growth population_by_birth sex_ratio_comparison",
    "payrolls and passengers": "payroll_growth rapid_migration survey_migration population_account",
}


@pytest.mark.slow
@pytest.mark.parametrize("kept", KEPT.values(), ids=KEPT)
def test_what_stands_empty_for_an_absent_method_would_be_empty_if_it_ran(kept, small_country, tmp_path):
    wanted = {"areas"}.union(*map(inputs_of, kept.split())) & TABLES.keys()
    for path in small_country.glob("*.*"):
        if path.stem in wanted:
            shutil.copy(path, tmp_path)
    present = {path.stem for path in tmp_path.iterdir()}
    absent = absent_methods(present.__contains__)
    empty = {node.name for node in MODELS if method(node) in absent and is_typed(node)} - ALWAYS_HAVE_ROWS
    warehouse = replay(
        " ".join(f"+{name}" for name in empty), tmp_path, runs_absent=True, draws=100, migration_indicator="even"
    )
    assert len(empty) > 50
    assert [name for name in empty if warehouse.value(f"select count(*) from {name}")] == []


def test_a_replay_selects_no_model_of_an_absent_method():
    absent = frozenset(absent_methods({"mid_year_estimates"}.__contains__))
    run, empty = selected("+population_estimates", absent, False)
    assert {method(node) for node in run if node.resource_type == "model"} == {"common", "quarterly_population"}
    assert "int_migration_feed" in {node.name for node in empty}
