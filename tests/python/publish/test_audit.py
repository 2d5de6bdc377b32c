"""The audit, on a release that fills every mart. It is unrounded, which is a reader's best case."""

import json
import shutil
from unittest.mock import patch

import duckdb
import pandas as pd
import pytest

from harness.replay import replay
from harness.shared import shared
from popwarehouse.publish import release as publishing
from publish.audit import Audit
from publish.every_mart import GROUP, ISLANDS, SETTINGS, write_every_input
from publish.warehouses import MARTS, put_marts

pytestmark = pytest.mark.slow

COMPONENTS = "population_projection_components"
# Bounds, errors, differences and modelled adjustments point to nobody, however small. Any other column is a count.
NOT_A_COUNT = (
    r"\S+ \S*(lower_|upper_|error|rmse|net_|other_change|revision|observations)|migration_\S+ \S+ .*\bnet\b"
    r"|migration_waterfall people (?!.*(raw|early_leavers|indefinite_leave)$)"
)


@pytest.fixture(scope="module")
def everything(built, small_country):
    def fill(folder):
        warehouse = shutil.copy(built, folder)
        put_marts(warehouse, replay(MARTS, write_every_input(folder / "inputs", small_country), **SETTINGS))
        with patch.multiple(publishing, write_page=lambda *_, **__: [], write_workbook=lambda *_, **__: []):
            publishing.publish(folder / built.name, folder / "published")

    folder = shared("every mart", fill)
    return folder / "published" / "current", folder / built.name


def test_no_small_count_that_is_hidden_can_be_had(everything):
    audit = Audit(*everything)
    assert [name for name, mart in audit.marts.items() if mart.keys.empty] == []
    assert len(audit.marts) >= 85 and audit.figures.query("is_hidden and 0 < value < 10")["mart"].nunique() > 20
    small = audit.recovered().query("1e-6 < value < 10 - 1e-6 and unit in ('people', 'count', 'respondents')")
    named = small["mart"] + " " + small["column"] + " " + small["key"]
    assert named[~named.str.match(NOT_A_COUNT)].tolist() == []


@pytest.mark.parametrize(
    ("shown", "columns"),
    [
        ("scenario = 'principal'", {"births", "deaths", "international_in", "international_out"}),
        (f"area_code <> '{GROUP}' and scenario in ('principal', 'doubled')", {"international_out"}),
        (f"area_code <> '{GROUP}' and scenario = 'principal'", set()),
    ],
    ids=["a group less its other area", "a scenario less the principal", "neither"],
)
def test_the_audit_finds_an_area_s_flows_when_only_it_and_a_sibling_are_blanked(everything, tmp_path, shown, columns):
    release, warehouse = everything
    flows = ["births", "deaths", "international_in", "international_out"]
    tables = json.loads((release / "manifest.json").read_text())["tables"]
    kept = {name: tables[name] for name in ("areas", "area_groups", "population_projection_assumptions", COMPONENTS)}
    (tmp_path / "manifest.json").write_text(json.dumps({"tables": kept}))
    (tmp_path / "parquet").mkdir()
    with duckdb.connect(warehouse, read_only=True) as connection:
        for name in kept:
            rows = connection.table(name).df()
            if name == COMPONENTS:
                rows = connection.table(name).filter(shown).df()[[*kept[name]["key"], *flows]]
                rows.loc[rows["area_code"].isin([ISLANDS, "SIM03"]), flows] = None
            rows.to_parquet(tmp_path / "parquet" / f"{name}.parquet")
    found = Audit(tmp_path, warehouse).recovered()
    assert set(found.loc[found["key"] == f"principal 2024 {ISLANDS}", "column"]) == columns


def test_projections_are_rounded_to_the_threshold_and_a_group_goes_with_its_area(everything):
    components, bands = (
        pd.read_parquet(everything[0] / "parquet" / f"{name}.parquet")
        for name in (COMPONENTS, "population_projection_bands")
    )
    assert components.query(f"area_code in {[GROUP, ISLANDS]}")["births"].isna().all()
    last = "area_code == 'SIM' and year == 2027 and band == 'all'"
    with duckdb.connect(everything[1], read_only=True) as connection:
        true = connection.sql(f"from population_projection_bands where {last} order by scenario, sex").df()
    assert bands.query(last)["population"].tolist() == true["population"].round(-1).tolist() != []
    shown = bands.dropna(subset="population")
    assert len(shown) and not (shown[["lower_95", "population", "upper_95"]] % 10).any(axis=None)
    assert shown["population"].between(shown["lower_80"], shown["upper_80"]).all()
