"""ONS's mid-2023 workbook, lookups and boundaries, from the downloads to the report.

These reproduce published figures and forecast nothing, so they have no baseline to beat.
"""

import shutil

import duckdb
import pandas as pd
import pytest

from harness import REAL_FILES
from harness.dbt_run import dbt
from popwarehouse.publish.release import publish
from publish.browser import browser, downloaded, find, opened, overflow, tap_inside, violations  # noqa: F401
from support import needs_real_files

pytestmark = needs_real_files
WORKBOOK = REAL_FILES / "ons_2023" / "mye23tablesew.xlsx"


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    inputs = tmp_path_factory.mktemp("inputs")
    for pattern in ("ons_2023/*", "*/Local_Authority*", "geography/topo.json", "migration/may2026*"):
        for path in REAL_FILES.glob(pattern):
            shutil.copy(path, inputs)
    run = dbt("build", tmp_path_factory.mktemp("site"), inputs)
    assert run.success, run.log
    return publish(run.folder / "warehouse.duckdb", run.folder / "published")[0]


def query(release, sql):
    with duckdb.connect(release / "release.duckdb", read_only=True) as connection:
        return connection.sql(sql).fetchall()


def test_median_ages_are_ons_s(release):
    theirs = pd.read_excel(WORKBOOK, "MYE6", header=None, engine="calamine").set_index(0)[3]
    ours = dict(
        query(
            release,
            "select area_code, median_age from population_indicators semi join areas using (area_code) where year(period_end) = 2023",
        )
    )
    assert len(ours) > 350 and ours == pytest.approx(theirs[list(ours)].to_dict(), abs=0.05 + 1e-9)


def test_a_lookup_s_group_equals_the_region_that_it_is(release):
    rows = "select * exclude (area_code, area_name) from population_denominators where area_code = '{}' order by all"
    assert query(release, rows.format("TLC")) == query(release, rows.format("E12000001")) != []
    assert query(release, "select count(distinct group_code) from area_groups where geography = 'ITL1'") == [(10,)]


def test_the_facts_sum_to_ons_s_headlines(release):
    assert query(release, "select sum(population) from fact_population where period_end = '2023-06-30'") == [
        (60_854_727,)
    ]
    summed = "select period_end, sum(net_migration) from fact_official_migration group by all order by all"
    headline = """
        select period_end, estimate from migration_official
        where is_latest_publication and month(period_end) = 6 and direction = 'net' and nationality = 'total' order by all
    """
    assert query(release, summed) == query(release, headline) != []


@pytest.mark.parametrize("width", [390, 1280])
def test_the_report(release, browser, width):  # noqa: F811
    assert (release / "report.html").stat().st_size < 10_000_000
    with opened(browser, release, width=width) as page:
        assert "England and Wales is 60,854,727 people on 30 June 2023" in page.locator("#main-points").inner_text()
        assert page.locator(".map .area").count() == 318 and page.locator("#labour, #census").count() == 0
        page.locator(".map [data-code=W06000023]").click()
        page.get_by_role("heading", name="Powys").wait_for()
        find(page, "Tees Valley and Durham")
        assert set(downloaded(page)["area_name"]) == {"Tees Valley and Durham", "England and Wales"}
        page.get_by_label("Kind of area").select_option("ITL2")
        assert page.locator(".map").count() == 0 and page.locator("#comparison .bar").count() == 20
        assert overflow(page) == 0 and violations(page) == []


def test_every_borough_opens_by_a_tap_and_ons_is_credited_and_quoted(release, browser):  # noqa: F811
    with opened(browser, release, width=390, has_touch=True) as page:
        page.locator(".inset").scroll_into_view_if_needed()
        for code in (f"E09{number:06}" for number in range(1, 34)):
            tap_inside(page, f".inset [data-code={code}]")
            page.wait_for_url(f"**#area={code}")
            page.go_back()
            page.locator("#profile").get_by_role("heading", name="England and Wales").wait_for()
        points = page.locator("#main-points").inner_text()
        assert "That count leaves out Scotland and Northern Ireland." in points
        assert "Published by ONS" in page.locator("#profile .lead").inner_text()
        assert "Open Government Licence" in page.locator("#sources").inner_text()
        assert "breaks in June 2021" in page.locator("#migration .remark").inner_text()
        assert [note.split()[1] for note in page.locator("blockquote").all_text_contents()] == ["3", "16", "17", "19"]
