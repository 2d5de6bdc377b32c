"""Publishers' real figures and revisions. `make test-real` runs it, and skips it without the downloads."""

import shutil

import pytest

from harness import REAL_FILES
from harness.replay import replay
from support import needs_real_files

pytestmark = needs_real_files


def test_stats_nzs_own_figures_are_the_headline(tmp_path):
    shutil.copy(next(REAL_FILES.glob("migration/ITM*")), tmp_path)
    warehouse = replay("+migration_headline", tmp_path, draws=100)
    assert str(warehouse.value("select max(vintage_dates[1]) from stg_ips_monthly")) == "2026-07-14"
    first = "select estimate from migration_headline where period_end = '2001-01-31' and nationality = 'total'"
    assert warehouse.value(f"{first} and direction = 'in'") == 10_541


def test_the_triangle_has_the_revisions_that_table_5_prints(tmp_path):
    shutil.copy(next(REAL_FILES.glob("migration/may2026*")), tmp_path)
    warehouse = replay("+migration_revision_triangle +migration_official", tmp_path)
    revisions = warehouse.query("""
        select age_in_months, revision from migration_revision_triangle
        where is_latest and direction = 'net' and nationality = 'total' and revision is not null order by period_end
    """)
    assert revisions.to_numpy().tolist() == [[15, -11_000], [12, -14_000], [9, 4_000], [6, 15_000]]
    reach = warehouse.value("""
        select with_revisions_upper_95 - estimate from migration_official
        where period_end = '2025-12-31' and direction = 'net' and nationality = 'total'
    """)
    # First estimates have since moved by -100,000 and by 15,000.
    assert reach == pytest.approx(1.96 * (100_000**2 / 2 + 15_000**2 / 2) ** 0.5, rel=0.15)
