"""The first tutorial, on the two workbooks that it names."""

import pandas as pd
import pytest

from harness.tutorials import blocks
from support import needs_real_files


@needs_real_files
def test_the_reader_sees_what_the_tutorial_says(tutorial):
    printed = (tutorial / "printed.txt").read_text()
    assert [line for line in "".join(blocks("tutorial.md", "text")).splitlines() if line not in printed] == []
    rates = pd.read_csv(tutorial / "rates.csv").query("area_code == 'E07000178'")
    assert rates["crude_rate"].item() == pytest.approx(100_000 * 990 / 166_034, abs=0.1)
    assert rates["standardised_rate"].item() > rates["crude_rate"].item()
    assert (tutorial / "oxford.xlsx").stat().st_size > 0
    bands = pd.read_parquet(tutorial / "published" / "current" / "parquet" / "population_projection_bands.parquet")
    pupils = bands.query("area_code == 'E07000178' and band == '5 to 10' and sex == 'persons' and year == 2040")
    assert pupils.eval("lower_95 < population < upper_95").item()
