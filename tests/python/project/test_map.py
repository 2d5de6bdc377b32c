import re

from harness import ROOT
from harness.dbt_run import manifest


def test_each_papers_table_names_only_models_that_exist():
    models = {node.name for node in manifest().nodes.values() if node.resource_type == "model"}
    page = (ROOT / "docs" / "map.md").read_text(encoding="utf-8")
    tables = re.findall(r"^\| Section \| Rule \| Models \|\n\|[-|]+\n((?:\|.*\n)+)", page, re.M)
    assert len(tables) == 5
    cells = [row.split("|")[-2] for table in tables for row in table.splitlines()]
    assert [name for cell in cells for name in cell.split(",") if name.strip(" `") not in models] == []
