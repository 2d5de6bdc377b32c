"""Every constant is used, and those marked as fitted are the ones that `make refit` writes."""

import re
import shutil

import pandas as pd
import pytest

from benchmarks.refit.__main__ import write
from harness import ROOT
from popwarehouse.runtime.project import read_seed

CONSTANTS = read_seed("fitted_constants").set_index("name")


def words(*folders):
    paths = [path for folder in folders for path in (ROOT / folder).rglob("*") if path.suffix in (".sql", ".py")]
    return set(re.findall(r"""['"](\w+)['"]""", "".join(path.read_text(encoding="utf-8") for path in paths)))


def test_every_constant_is_read():
    quoted = words("models", "macros", "src")
    # Some names are put together from two parts.
    joined = {start + end for start in quoted if start.endswith("_") for end in quoted}
    joined |= {start + end for end in quoted if end.startswith("_") for start in quoted}
    assert set(CONSTANTS.index) - quoted - joined == set()


def test_a_constant_is_fitted_only_if_code_fits_it():
    assert set(CONSTANTS["kind"]) == {"fitted", "judgement"}
    assert set(CONSTANTS.query("kind == 'fitted'").index) - words("benchmarks/refit") == set()


def test_a_refit_rewrites_what_it_fitted_and_never_a_judgement(tmp_path):
    seeds = shutil.copytree(ROOT / "seeds", tmp_path / "seeds")
    write({"unborn_error": 1.2345}, seeds)
    written = pd.read_csv(seeds / "common" / "fitted_constants.csv", index_col="name")
    assert written.compare(CONSTANTS).index.tolist() == ["unborn_error"] and written.at["unborn_error", "value"] == 1.2
    with pytest.raises(ValueError, match="roll_miss_kept is marked as a judgement"):
        write({"roll_miss_kept": 0.4}, seeds)
