"""Synthetic border records from a generator that shares nothing with the project's."""

import pandas as pd
import pytest

from harness import REAL_FILES
from harness.replay import replay

FOLDERS = REAL_FILES.parent / "faults" / "border"
MARTS = "+migration_headline +migration_estimates +migration_profiles +migration_back_test +migration_notes"

pytestmark = pytest.mark.skipif(not FOLDERS.exists(), reason="the border records are absent")


def built(name):
    """The warehouse, the true migrations, and each year to June beside its truth."""
    warehouse = replay(MARTS, FOLDERS / name / "inputs", 1, draws=400)
    assert warehouse.failing_tests() == []
    truth = pd.read_parquet(FOLDERS / name / "truth.parquet")
    truth["year"] = (pd.to_datetime(truth["date"]) + pd.DateOffset(months=6)).dt.year
    years = warehouse.query("""
        select year(period_end) as year, * from migration_estimates
        where period_type = 'year' and month(period_end) = 6 and direction <> 'net'
    """).set_index(["direction", "year"])
    return warehouse, truth, years.assign(truth=truth.groupby(["direction", "year"]).size())


def test_extended_visas():
    warehouse, truth, years = built("extended_visas")
    year = years.loc[("in", 2024)]
    assert year["estimate"] == pytest.approx(year["truth"], rel=0.04)
    workers = "from migration_profiles where period_end = '2024-06-30' and direction = 'in' and category = 'work'"
    expected = len(truth.query("year == 2024 and direction == 'in' and kind == 'worker'"))
    assert warehouse.value(f"select people {workers}") == pytest.approx(expected, rel=0.06)
    misses = warehouse.query("from migration_back_test where direction = 'in'")
    assert misses["miss"].abs().mean() < 0.3 * (misses["ratio_estimate"] - misses["known"]).abs().mean()


def test_home_for_summer():
    _, _, years = built("home_for_summer")
    assert years.at[("out", 2018), "estimate"] == pytest.approx(years.at[("out", 2018), "truth"], rel=0.03)


def test_second_passports():
    warehouse, _, years = built("second_passports")
    assert "supply linked_identifiers" in " ".join(warehouse.query("from migration_notes")["message"])
    assert years["truth"].between(years["lower_95"], years["upper_95"]).all()
