"""The first tutorial, on the two workbooks that it names."""

import os
import sys
from pathlib import Path

import pandas as pd
import pytest

from harness import REAL_FILES
from harness.editions import gather
from harness.tutorials import blocks, follow
from support import needs_real_files


@needs_real_files
def test_the_reader_sees_what_the_tutorial_says(tmp_path):
    migration = next(REAL_FILES.glob("migration/may2026*"))
    (gather([2024], tmp_path / "downloads") / migration.name).symlink_to(migration)
    printed = follow("tutorial.md", tmp_path, PATH=f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    assert [line for line in "".join(blocks("tutorial.md", "text")).splitlines() if line not in printed] == []
    rates = pd.read_csv(tmp_path / "rates.csv").query("area_code == 'E07000178'")
    assert rates["crude_rate"].item() == pytest.approx(100_000 * 990 / 166_034, abs=0.1)
    assert rates["standardised_rate"].item() > rates["crude_rate"].item()
    assert (tmp_path / "oxford.xlsx").stat().st_size > 0
    bands = pd.read_parquet(tmp_path / "published" / "current" / "parquet" / "population_projection_bands.parquet")
    pupils = bands.query("area_code == 'E07000178' and band == '5 to 10' and sex == 'persons' and year == 2040")
    assert pupils.eval("lower_95 < population < upper_95").item()
