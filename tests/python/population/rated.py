"""Running `popwarehouse rates` on a replayed build."""

import contextlib
import io
import json
import os
from types import SimpleNamespace
from unittest.mock import patch

import pandas as pd

from harness.dbt_run import DATABASE
from harness.replay import replay
from popwarehouse.cli import main
from support import write_inputs

NEIGHBOURHOODS = [f"E010000{number:02}" for number in range(1, 21)]


def saved(folder, inputs, **settings):
    """A warehouse file, with the record that a finished build leaves."""
    select = "+int_area_quarters +int_population_members +int_small_area_denominators +stg_input_methods"
    connection = replay(select, inputs, draws=100, **settings).connection
    outcome = {"failed": [], "is_sampled": False, "database": DATABASE}
    connection.execute(
        "create table inputs.build_record as select ? as inputs, ? as outcome",
        [json.dumps({"folder": str(folder), "hashes": {}}), json.dumps(outcome)],
    )
    path = folder / f"{DATABASE}.duckdb"
    connection.execute(f"attach '{path}' as saved; copy from database {DATABASE} to saved; detach saved")
    return path


def run_rates(warehouse, folder, counts, *options, out="rates.csv"):
    """`counts` is a file, a frame or the text of a CSV."""
    path = counts if isinstance(counts, os.PathLike) else write_inputs(folder, counts=counts) / "counts.csv"
    printed, written = io.StringIO(), folder / out
    written.unlink(missing_ok=True)
    with (
        patch.dict(os.environ, POPWAREHOUSE_DB=str(warehouse)),
        contextlib.redirect_stdout(printed),
        contextlib.redirect_stderr(printed),
    ):
        code = main(["rates", str(path), "--out", str(written), *options])
    assert written.exists() == (code == 0)
    rows = pd.read_csv(written, dtype={"year": str}) if code == 0 and out.endswith(".csv") else None
    return SimpleNamespace(code=code, said=printed.getvalue(), rows=rows, path=written)
