"""Small areas in a release, from one real build."""

import json
import re
import shutil
from unittest.mock import patch

import duckdb
import pandas as pd
import pytest

from harness.shared import shared
from population.neighbourhoods import CITY, LOOKUP, SHARES, TOWN, authorities, small
from popwarehouse.cli import main
from popwarehouse.publish.formats import files
from popwarehouse.publish.release import publish
from publish.browser import cards, find, opened, violations
from publish.firefox import element, firefox
from publish.sheets import read_sheets
from publish.warehouses import build, change_settings
from support import write_inputs

pytestmark = pytest.mark.slow
# South ward and both boards have over 10,000 people. North has 5,460.
LARGE_GROUPS = {"E05000002", "E54000001", "E54000002"}


def square(at, code):
    ring = [[at, 0], [at + 1, 0], [at + 1, 1], [at, 1], [at, 0]]
    return {"properties": {"code": code}, "geometry": {"type": "Polygon", "coordinates": [ring]}}


@pytest.fixture(scope="module")
def neighbourhoods():
    def fill(folder):
        rows = pd.concat([small(), small(shares={"E01000005": 0.5, "E01000006": 0.5}, parent=TOWN)])
        inputs = write_inputs(
            folder / "inputs",
            **authorities(),
            small_area_estimates=rows,
            download=LOOKUP,
            planned_dwellings="year,area_code,dwellings\n2024,E01000001,900",
            age_bands="band,age_from,age_to\nInfants,0,0\nOld,65,\nOldest,90,",
            derived_rates="measure,year,area_code,age,count\ncare,2022,E05000001,65+,12\ncare,2022,E05000002,65+,364\n"
            f"care,2022,{TOWN},65+,523",
        )
        features = [square(at, code) for at, code in enumerate(SHARES)]
        (inputs / "map.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
        build(folder, inputs, my_areas=["Ely"], draws=100, project_to=2025)
        publish(folder / "warehouse.duckdb", folder / "published")

    return shared("small areas", fill)


def query(release, sql):
    with duckdb.connect(release / "release.duckdb", read_only=True) as connection:
        return connection.sql(sql).fetchall()


def test_the_fact_sums_to_the_authority_by_any_geography_and_has_no_single_ages(neighbourhoods):
    release = neighbourhoods / "published" / "current"
    assert query(
        release, "select period_end, sum(population) from fact_small_area_population group by all order by 1"
    ) == query(
        release,
        f"""select period_end, population from population_denominators
        where area_code = '{CITY}' and period_type = 'mid_year' and band = 'all' and sex = 'persons' and year(period_end) > 2021 order by 1""",
    )
    by_ward = "select ward_name, sum(population) from fact_small_area_population inner join dim_area using (area_code)"
    assert query(release, f"{by_ward} where year(period_end) = 2022 group by all order by 1") == [
        ("North", 5460),
        ("South", 12740),
    ]
    assert query(release, "select sum(population) from fact_population where period_end = '2022-06-30'") == [(36_400,)]
    shown = "select distinct area_code from population_denominators where band = 'Infants' and population is not null"
    assert {code for (code,) in query(release, shown)} == {"T", CITY, TOWN, *LARGE_GROUPS}
    assert query(
        release, "select count(*) from production_notes where note like 'Bands of a single age (Infants)%'"
    ) == [(1,)]


def test_the_workbook_and_the_report_keep_to_my_areas(neighbourhoods, browser):
    release = neighbourhoods / "published" / "current"
    sheets = pd.read_excel(release / "tables.xlsx", sheet_name=None, engine="calamine")
    cells = {name: set(sheet.to_numpy().ravel()) for name, sheet in sheets.items()}
    assert {CITY, "T"} <= cells["Population"] and {"North", "E01000001"} <= cells["Small_areas"]
    assert [name for name in cells if TOWN in cells[name]] == []
    with opened(browser, release) as page:
        assert page.locator("#profile h3").inner_text() == "Ely, City of" and not page.evaluate(f"AREAS.has('{TOWN}')")
        assert page.locator(".map .area").count() == 4
        page.get_by_label("Kind of area").select_option("Ward")
        assert page.locator(".map .area").count() == 2
        find(page, "North")
        assert cards(page)["Latest official estimate"][:2] == ["5,460", "30 June 2022"]
        assert page.locator("#profile .pyramid").count() == 1 and violations(page) == []


def test_a_neighbourhood_is_placed_in_its_ward_and_a_ward_is_drawn_whole(neighbourhoods, browser):
    with opened(browser, neighbourhoods / "published" / "current", "#area=E01000003", today="2023-12-20") as page:
        profile = page.locator("#profile")
        assert page.locator("h1").inner_text() == "Population statistics for Ely, City of"
        assert page.locator("main").inner_text().count("lower layer super output area") == 1
        assert [lines[1] for lines in cards(page).values()][:2] == ["30 June 2022", "30 June 2023"]
        # It is the third of four squares in a row.
        here, ward = (profile.locator(f".locator {each}").last.bounding_box() for each in (".here", ".ward"))
        assert (here["x"], 2 * here["width"]) == pytest.approx((ward["x"], ward["width"]), abs=15)
        profile.locator(".belonging").get_by_role("link", name="South").click()
        assert "best fit" in profile.locator(".best-fit").inner_text()
        links = [link.get_attribute("href") for link in profile.locator(".parts a").all()]
        assert links == ["#area=E01000003", "#area=E01000004"]
        page.get_by_label("Kind of area").select_option("Ward")
        assert page.locator(".map .ward-name:visible").all_text_contents() == ["North", "South"]
        # Two squares have eight sides, and a ward of them has six.
        length, side = page.locator(".map .ward").first.evaluate(
            "ward => [ward.getTotalLength(), ward.getBBox().height]"
        )
        assert length == pytest.approx(6 * side, rel=0.01)
        page.get_by_label("Measure").last.select_option("Share of people aged 65 and over")
        # Each of 91 ages has as many people, and 26 of them are from 65 on.
        assert page.locator("#comparison .amount").all_inner_texts() == ["28.6%"] * 2
        assert page.locator("#comparison figure").first.locator(".swatch").count() == 1


def test_a_figure_has_one_interval_in_every_table(neighbourhoods):
    rows = query(
        neighbourhoods / "published" / "current",
        """
        select count(*), count(distinct (lower_95, upper_95)) from (
            from population_denominators where period_type = 'mid_year'
            union all by name select *, make_date(year, 6, 30) as period_end from population_projection_bands where scenario = 'principal'
            union all by name select *, make_date(year, 6, 30) as period_end from small_area_projections where scenario = 'principal'
            union all by name select *, quarter_end as period_end, 'persons' as sex, 0 as age_from from population_intervals
        ) where population is not null group by period_end, area_code, sex, age_from, age_to
        """,
    )
    assert max(tables for tables, _ in rows) == 3 and {intervals for _, intervals in rows} == {1}


def test_firefox_draws_the_page_and_follows_a_click_on_the_map(neighbourhoods, tmp_path):
    with firefox(tmp_path) as send:
        send("Navigate", url=(neighbourhoods / "published" / "current" / "report.html").as_uri())
        assert send("GetElementText", id=element(send, "#main-points .value")) == "18,200"
        send("ElementClick", id=element(send, ".map [data-code=E01000004]"))
        assert send("GetElementText", id=element(send, "#profile .belonging a")) == "South"
        assert send("GetElementText", id=element(send, "#profile .value")) == "7,280"
        for drawn in (".plot .line", ".locator .ward-name[visibility=visible]", ".pyramid .bar"):
            assert send("IsElementDisplayed", id=element(send, f"#profile {drawn}"))


def test_an_extract_has_the_small_areas_of_my_area_and_says_why_another_has_none(neighbourhoods, tmp_path, capsys):
    options = ["--from", str(neighbourhoods / "published"), "--out", str(tmp_path / "area.xlsx")]
    assert main(["extract", *options]) == 0
    sheets = read_sheets(tmp_path / "area.xlsx")
    wards = sheets["Small_areas"].query("`Area type` == 'Ward' and `Mid-year` == 2022")
    assert wards[["Area", "Population"]].values.tolist() == [["North", 5460], ["South", 12740]]
    assert sheets["Sources"]["Files"].tolist() == ["download.csv"]
    assert main(["extract", "North", *options]) == 0
    assert "fit it best" in read_sheets(tmp_path / "area.xlsx")["Main_points"]["Point"].iloc[0]
    assert main(["extract", "Town", *options]) == 0 and "Small_areas" not in read_sheets(tmp_path / "area.xlsx")
    assert "small areas only for other areas. The var my_areas is Ely." in capsys.readouterr().out


def test_the_bridge_sums_the_fact_to_each_group_s_denominator(neighbourhoods):
    assert query(
        neighbourhoods / "published" / "current",
        """select group_label, sum(share * population) from fact_small_area_population inner join bridge_area_group using (area_code)
        where geography = 'Ward' and period_end = '2022-06-30' group by all order by all""",
    ) == [("North", 5460), ("South", 12740)]


def test_a_threshold_hides_small_figures_and_leaves_no_sum_exact(neighbourhoods, tmp_path, parquet_only):
    warehouse = shutil.copy(neighbourhoods / "warehouse.duckdb", tmp_path / "warehouse.duckdb")
    change_settings(warehouse, release_threshold=15)
    release = publish(warehouse, tmp_path / "published")[0] / "parquet"
    cells = pd.read_parquet(release / "small_area_population.parquet")
    hidden = cells[cells["is_suppressed"] & (cells["period_end"].astype(str) == "2022-06-30")]
    assert set(hidden["area_code"] + hidden["age_group"]) == {"E0100000190+"} and hidden["upper_95"].isna().all()
    wards = pd.read_parquet(release / "population_denominators.parquet").query("area_code.str.startswith('E05')")
    plans = pd.read_parquet(release / "small_area_projections.parquet")
    oldest = plans.query("area_code == 'E01000001' and band == 'Oldest' and sex == 'male' and year == 2022")
    assert oldest["is_suppressed"].tolist() == [True, True] and oldest["upper_95"].isna().all()
    assert plans.query("band == 'Infants' and area_code not in @LARGE_GROUPS")["population"].isna().all()
    assert (plans.groupby(["year", "area_code", "sex", "band"])["is_suppressed"].nunique() == 1).all()
    for rows in (cells, wards, plans):
        assert rows["population"].count() and not (rows[["population", "lower_95", "upper_95"]] % 15).any(axis=None)


def test_derived_forecasts_reach_the_fact_the_extract_and_the_profile(neighbourhoods, tmp_path, browser):
    release = neighbourhoods / "published" / "current"
    assert query(
        release,
        "select area_code, value from fact_derived_forecast where scenario = 'principal' and year(period_end) = 2022",
    ) == [(CITY, 376)]
    assert main(["extract", "--from", str(release), "--out", str(tmp_path / "area.xlsx")]) == 0
    sheets = read_sheets(tmp_path / "area.xlsx")
    assert sheets["Derived_forecasts"]["Forecast"].iloc[0] == 376
    assert sheets["Derived_small_areas"].query("Area == 'South'")["Forecast"].iloc[0] == 364
    with opened(browser, release) as page:
        find(page, "South")
        assert "it goes from 364 in 2022" in page.locator("#profile").inner_text()


def test_a_small_count_takes_with_it_every_forecast_that_it_could_be_had_from(neighbourhoods, tmp_path, parquet_only):
    warehouse = shutil.copy(neighbourhoods / "warehouse.duckdb", tmp_path / "warehouse.duckdb")
    change_settings(warehouse, release_threshold=15)
    rows = pd.read_parquet(publish(warehouse, tmp_path / "published")[0] / "parquet" / "derived_forecasts.parquet")
    shown = rows[rows.filter(regex="value|95|change|count").notna().any(axis="columns")]
    assert set(shown["area_code"]) == {"E05000002", "E01000003", "E01000004"} and not (shown["value"] % 15).any()


def test_the_projection_s_fact_counts_everyone_once_in_each_scenario(neighbourhoods):
    release = neighbourhoods / "published" / "current"
    sums = query(
        release,
        """select scenario_label, year(period_end), sum(population), sum(population) filter (area_code = 'unallocated')
        from fact_population_projection inner join dim_scenario using (scenario) group by all order by all""",
    )
    assert sums[0] == ("Housing led", 2022, 18_200, None) and max(abs(row[3] or 0) for row in sums) < 182 / 2
    assert [row[2:3] for row in sums] == query(
        release,
        f"""select population from population_projection_bands
        where area_code = '{CITY}' and sex = 'persons' and band = 'all' order by scenario, year""",
    )
    assert query(release, "select scenario from dim_scenario where is_principal") == [("principal",)]


@pytest.fixture(scope="module")
def narrowed(neighbourhoods, tmp_path_factory):
    """It follows a release of every area, in which Ely and Town each had 50 more births in a quarter."""
    folder = tmp_path_factory.mktemp("narrowed")
    warehouse = shutil.copy(neighbourhoods / "warehouse.duckdb", folder)
    shutil.copytree(neighbourhoods / "published", folder / "published", symlinks=True)
    change_settings(warehouse, release_scope='"my_areas"', base_adjustment='"indicators"')
    with duckdb.connect(warehouse) as connection:
        connection.execute("update population_components set births = births - 50 where quarter_end = '2022-09-30'")
    with patch.object(files, "MOST_ROWS_IN_EXCEL", 2_000):
        return publish(folder / "warehouse.duckdb", folder / "published")[:2]


def test_a_release_of_my_areas_has_no_figure_for_another_and_no_empty_table(narrowed):
    release, manifest = narrowed
    tables = {path.stem: pd.read_parquet(path) for path in (release / "parquet").iterdir()}
    assert set(tables) == set(manifest["tables"]) == set(tables["catalogue"]["table_name"])
    assert min(map(len, tables.values())) > 0 and "migration_estimates" in manifest["empty_tables"]
    # The board Coast holds Town, so the lookups still name it.
    assert {name for name, rows in tables.items() if TOWN in set(rows.get("area_code", ()))} == {
        "areas",
        "area_groups",
        "dim_area",
    }
    assert set(tables["population_estimates"]["area_code"]) == {"T", CITY}
    assert tables["revisions"][["area_code", "revision"]].values.tolist() == [[CITY, -50], ["T", -50]]
    assert query(release, "select sum(population) from fact_population where period_end = '2022-06-30'") == [(18_200,)]
    assert "E54000001" not in set(tables["bridge_area_group"]["group_code"])


def test_a_long_table_s_csv_comes_in_parts_and_says_that_its_base_was_adjusted(narrowed):
    release, _ = narrowed
    whole = pd.read_parquet(release / "parquet" / "population_projections.parquet")
    parts = [pd.read_csv(path) for path in sorted((release / "csv").glob("population_projections_part_?_of_?.csv"))]
    assert (
        len(parts) > 1
        and max(map(len, parts)) == 2_000
        and not (release / "csv" / "population_projections.csv").exists()
    )
    assert pd.concat(parts)["population"].tolist() == whole["population"].tolist()
    headings = {path.stem: path.read_text().partition("\n")[0] for path in (release / "csv").iterdir()}
    projected = [name for name in headings if re.search("projection(?!_assumptions|_notes)|derived_forecast", name)]
    assert len(projected) > 6 and [name for name in projected if "base_adjustment" not in headings[name]] == []
    assert set(parts[-1]["base_adjustment"]) == {"adjusted by indicators, not official"}


def test_an_extract_of_a_narrowed_release_has_its_wards_by_year_and_scenario(narrowed, tmp_path, capsys):
    options = ["--from", str(narrowed[0]), "--out", str(tmp_path / "area.xlsx")]
    assert main(["extract", *options]) == 0
    wards = read_sheets(tmp_path / "area.xlsx")["Ward_projections"].set_index(["Scenario", "Ward", "Mid-year"])[
        "Population"
    ]
    assert len(wards) == 2 * 2 * 4 and wards["principal", "North", 2022] == 5460
    assert wards["housing_led", "North", 2025] > wards["principal", "North", 2025] + 500
    assert main(["extract", "Town", *options]) == 1 and "keeps this release to Ely" in capsys.readouterr().err
