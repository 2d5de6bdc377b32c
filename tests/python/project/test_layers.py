import re

import pytest

from harness import ROOT
from harness.dbt_run import manifest
from popwarehouse.inputs.reference import GENERATED

MANIFEST = manifest()
MODELS = [node for node in MANIFEST.nodes.values() if node.resource_type == "model"]
MARTS = [node for node in MODELS if "marts" in node.fqn]


def test_only_staging_reads_sources_and_reads_each_once():
    readers = [
        (source[1], node) for node in MANIFEST.nodes.values() if node.resource_type != "seed" for source in node.sources
    ]
    assert sorted(name for name, _ in readers) == sorted(source.name for source in MANIFEST.sources.values())
    assert all(node.name == f"stg_{name}" and "staging" in node.fqn and not node.refs for name, node in readers)


def test_only_marts_read_marts():
    marts = {node.unique_id for node in MARTS}
    assert [node.name for node in MODELS if node.unique_id not in marts and marts & set(node.depends_on.nodes)] == []


@pytest.mark.parametrize("mart", MARTS, ids=lambda node: node.name)
def test_mart_has_a_contract_a_tested_key_and_described_columns(mart):
    tests = [node for node in MANIFEST.nodes.values() if getattr(node, "attached_node", None) == mart.unique_id]
    assert mart.config.contract.enforced and mart.description
    assert any(test.test_metadata.name == "unique_key" for test in tests)
    assert all(column.description and column.config.meta["unit"] for column in mart.columns.values())
    assert "data_origin" in mart.columns
    assert not {"person_id", "household_id", "member_id"} & set(mart.columns)


def test_every_model_below_the_marts_states_its_grain():
    assert [node.name for node in MODELS if "staging" not in node.fqn and not node.description] == []


def test_each_subjects_tag_builds_alone():
    assert [node.name for node in MODELS if not node.tags] == []
    parents = [
        (node, MANIFEST.nodes.get(parent))
        for node in MODELS
        if node.name != "quality_findings"
        for parent in node.depends_on.nodes
    ]
    assert [(node.name, parent.name) for node, parent in parents if parent and set(node.tags) - set(parent.tags)] == []


@pytest.mark.parametrize("path", GENERATED, ids=str)
def test_generated_file_is_current(path):
    assert (ROOT / path).read_text() == GENERATED[path](), "run make docs"


def test_every_var_has_a_rule_and_is_documented():
    declared = re.findall(
        r"^  (\w+):", (ROOT / "dbt_project.yml").read_text().split("vars:")[1].split("\non-run")[0], re.M
    )
    ruled = re.findall(r"'(\w+)': \{'kind'", (ROOT / "macros/settings/setting_rules.sql").read_text())
    documented = re.findall(r"^\| `(\w+)`", (ROOT / "docs/settings.md").read_text(), re.M)
    assert sorted(declared) == sorted(ruled) == sorted(documented)
