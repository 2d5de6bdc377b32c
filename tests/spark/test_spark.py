"""The record-level models on a local Spark session, against the worked cases and against DuckDB."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import pandas as pd
import pytest

from harness import ROOT
from harness.replay import replay
from popwarehouse.simulate import border, migrants, rapid
from popwarehouse.simulate.lives import immigrants_alone
from support import assert_matches_case, assert_same_tables, case_inputs, case_settings

RECORDS = ("visas", "border_crossings", "linked_identifiers", "rapid_registrations", "rapid_activity", "record_codes")
RESULTS = "+migration_estimates +migration_quality +migration_profiles +migration_provisional +migration_back_test"


def on_spark(folder, tables, select="+int_exported_aggregates", **settings):
    """One input is a folder of Parquet and the others are files, since both must work."""
    (folder / "inputs" / "border_crossings").mkdir(parents=True)
    for name in RECORDS:
        if name in tables:
            tables[name].to_parquet(
                folder
                / "inputs"
                / ("border_crossings/part.parquet" if name == "border_crossings" else f"{name}.parquet"),
                coerce_timestamps="us",
            )
    environment = {
        "POPWAREHOUSE_INPUTS": str(folder / "inputs"),
        "POPWAREHOUSE_AGGREGATES": str(folder / "exported" / "record_aggregates"),
        "POPWAREHOUSE_SPARK_WAREHOUSE": str(folder / "warehouse"),
        "SPARK_LOCAL_IP": "127.0.0.1",
        # Tables this small never repay the optimising compiler. Without it the code cache is 48 MB, which Spark fills.
        "JAVA_TOOL_OPTIONS": "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m",
    }
    command = [
        Path(sys.executable).with_name("dbt"),
        "build",
        "--target",
        "spark",
        "--select",
        select,
        "--vars",
        json.dumps(settings),
    ]
    command += ["--target-path", folder / "target", "--log-path", folder / "logs"]
    return subprocess.run(command, cwd=ROOT, env=os.environ | environment, capture_output=True, text=True)


def test_the_worked_cases(tmp_path):
    run = on_spark(
        tmp_path,
        case_inputs("visa_stays") | case_inputs("rapid_arrivals"),
        "+int_exported_aggregates",
        **case_settings("visa_stays"),
    )
    assert run.returncode == 0, run.stdout[-4000:] + run.stderr[-4000:]
    connection = duckdb.connect()
    for table in ("int_visa_stays", "int_rapid_first_arrivals"):
        connection.read_parquet(f"{tmp_path}/warehouse/intermediate.db/{table}/*.parquet").create_view(table)
    for case in ("visa_stays", "rapid_arrivals"):
        assert_matches_case(case, lambda sql: connection.sql(sql).df())


def test_its_aggregates_give_duckdb_the_same_estimates(tmp_path):
    people = migrants.migrants(immigrants_alone(5, 800), 5)
    settings = {"draws": 100, "max_rejected_share": 0.01}
    tables = border.observe(people, 5) | rapid.observe(people, 5)
    tables["visas"].loc[::3, "nationality"] = "Burmese"
    tables["record_codes"] = pd.DataFrame({"field": ["nationality"], "code": "Burmese", "means": "MMR"})
    tables["rapid_activity"].loc[7, "weeks_employed"] = 60
    for name, kind in (("visas", str), ("border_crossings", float)):
        tables[name]["person_id"] = (tables[name]["person_id"].astype(int) + 10**10).astype(kind)
    tables["linked_identifiers"][["person_id", "linked_id"]] += 10**10
    run = on_spark(tmp_path, tables, **settings)
    assert run.returncode == 0, run.stdout[-4000:] + run.stderr[-4000:]
    imported, local = (replay(RESULTS, tmp_path / name, **settings) for name in ("exported", "inputs"))
    assert_same_tables(
        imported,
        local,
        [
            "migration_estimates",
            "migration_quality",
            "migration_breakdown",
            "migration_profiles",
            "migration_provisional",
            "migration_back_test",
        ],
    )
    assert "person_id" not in pd.read_parquet(tmp_path / "exported" / "record_aggregates")

    with pytest.raises(duckdb.Error, match="made with format 1, migration_definition un_12_months"):
        replay("+int_imported_aggregates", tmp_path / "exported", border_rule="visa_periods")
    shutil.copytree(tmp_path / "exported", tmp_path / "inputs", dirs_exist_ok=True)
    with pytest.raises(duckdb.Error, match="records are in the folder too"):
        replay(RESULTS, tmp_path / "inputs", **settings)


def test_bad_records_stop_it_with_their_places(tmp_path):
    tables = case_inputs("visa_stays")
    tables["visas"].loc[1, "end_date"], tables["visas"].loc[4, "end_date"] = "1999-01-01", "soon"
    run = on_spark(tmp_path, tables, "+int_border_extract")
    assert run.returncode != 0
    assert "visas.parquet, line 2: the visa ends before it starts" in run.stdout
    assert "visas.parquet, line 5: end_date is blank or cannot be read" in run.stdout
