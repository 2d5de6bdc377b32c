"""The report, with real clicks. Its figures are checked against the release's own tables."""

import json
import re
import shutil

import duckdb
import pandas as pd
import pytest

from popwarehouse.inputs.assembly.fingerprint import input_hashes
from popwarehouse.publish.release import publish
from popwarehouse.publish.report.boundaries import read_outlines
from publish.browser import cards, downloaded, find, opened, overflow, violations

pytestmark = pytest.mark.slow

CITY = "Simulated university city"
COMPONENTS = "figure:has(h4:text('Components of change'))"


def table(release, name):
    return pd.read_parquet(release / "parquet" / f"{name}.parquet")


def test_it_opens_with_the_main_points_in_plain_words(simulated, simulated_release, browser):
    """Today is in the quarter after the last with data. The last figure that is no forecast is still told of."""
    last = pd.Timestamp(pd.read_csv(simulated / "births.csv")["quarter"].max())
    top = table(simulated_release, "population_intervals").query("area_code == 'SIM'")
    top = top.set_index(pd.to_datetime(top["quarter_end"]))
    firm = top.query("status != 'forecast'")
    now, then, ahead = firm.iloc[-1], firm.iloc[-5], top[last:].iloc[1]
    with opened(browser, simulated_release, today=f"{last + pd.DateOffset(days=1):%Y-%m-%d}") as page:
        first, second, *others = page.locator("#main-points li").all_inner_texts()
        assert first.startswith("The latest official estimate") and f"{ahead.quarter_end:%d %B %Y}" in second
        assert (
            f"{now.population:,.0f} on {now.quarter_end:%d %B %Y} (95% interval {now.lower_95:,.0f} to "
            f"{now.upper_95:,.0f}), up {now.population - then.population:,.0f}"
        ) in " ".join(others)
        # The page's scripts and Python each round the forecast.
        assert cards(page)["This quarter"][:3] == cards(page, "#main-points")["This quarter"][:3]
        # The chart has that year, from the survey and the model.
        assert "Border records are not used for the 12 months to June 2013" in page.locator("#findings").inner_text()
        headings = [
            text for text in page.locator("h2").all_inner_texts() if text not in ("Quality findings", "Warnings")
        ]
        assert headings[:2] == ["Main points", "Revisions"] and {"Migration", "Labour", "Census"} < set(headings)
        assert re.findall(r"\w+_\w+|\b(?:nan|NaN|None|null|undefined)\b", page.locator("main").inner_text()) == []
        for summary in page.locator("summary").all():
            summary.click()
        assert re.findall(r"non_eu|ons_2007|\b(?:nan|NaN|undefined)\b", page.locator("main").inner_text()) == []
        assert page.locator(".plot svg").count() == page.locator(".plot").count() > 10
        assert violations(page) == []


def test_each_status_has_its_own_colour_and_line(simulated_release, browser):
    with opened(browser, simulated_release) as page:
        for selector, styles in (
            ("#main-points .badge", "color borderTopStyle"),
            ("#profile .legend .line", "stroke strokeDasharray"),
        ):
            for style in styles.split():
                looks = {
                    page.locator(f"{selector}.{status}").first.evaluate(f"node => getComputedStyle(node).{style}")
                    for status in ("official", "provisional", "forecast")
                }
                assert len(looks) == 3, (selector, style)


def test_a_profile_is_found_by_keyboard_linked_to_and_downloaded(simulated_release, browser):
    years = table(simulated_release, "population_indicators").query("is_lowest_area and basis == 'official'")
    latest = years[years["period_end"] == years["period_end"].max()].set_index("area_name")
    city = latest.loc[CITY]
    with opened(browser, simulated_release) as page:
        while page.evaluate("document.activeElement.id") != "search":
            page.keyboard.press("Tab")
        page.keyboard.type("simulated")
        page.keyboard.press("ArrowDown")
        assert violations(page) == []
        page.keyboard.type(" UNIV")
        page.keyboard.press("Enter")
        page.wait_for_url(f"**#area={city.area_code}")
    with opened(browser, simulated_release, f"#area={city.area_code}") as page:
        profile = page.locator("#profile")
        assert page.locator(":focus").inner_text() == CITY and 0 < profile.bounding_box()["y"] < 400
        captions = profile.locator("figcaption .note").all_inner_texts()
        assert len(captions) == 5 and all(caption.startswith(CITY) for caption in captions)
        assert profile.locator(f"{COMPONENTS} .amount").first.inner_text() == f"{city.births:,.0f}"
        assert profile.locator(".pyramid .mark").count() == profile.locator(".pyramid .bar").count() == 38
        rows = downloaded(page).query("area_name == @CITY")
        profile.get_by_role("combobox").select_option(str(city.period_end.year - 1))
        assert f"in the year to June {city.period_end.year - 1}" in profile.inner_text()
    intervals = table(simulated_release, "population_intervals").query("area_name == @CITY")
    trend = rows.query("measure == 'Population'")[["value", "lower_95", "upper_95"]]
    assert trend.values[1:].tolist() == intervals[["population", "lower_95", "upper_95"]].values.tolist()
    rank = rows.loc[rows["measure"].str.startswith("Median age: rank"), "value"]
    assert rank.tolist() == [latest["median_age"].rank(ascending=False)[CITY]]
    assert set(rows["data_origin"]) == {"simulated"} and rows["value"].notna().all()


def test_each_subject_says_what_it_shows_with_units_and_every_status_in_the_key(simulated_release, browser):
    with opened(browser, simulated_release) as page:
        for subject in ("migration", "labour", "census"):
            assert page.locator(f"#{subject} > .prose").inner_text().count(".") == 2
        specs = re.findall(r'"status":"([^"]+)"', (simulated_release / "report.html").read_text())
        shown = {*specs, *page.locator(".points .badge").all_inner_texts()} - {"status"}
        assert {"Survey", "Model fit", "Estimated"} < shown <= set(page.locator(".aside .badge").all_inner_texts())
        modelled = page.locator("#migration figure", has_text=", modelled").first
        keys = [text.strip() for text in modelled.locator(".legend li").all_inner_texts()]
        assert "Survey" not in keys and {"Model fit", "The survey's own figure"} < set(keys)
        assert page.locator("figure", has_text="from count to estimate").first.locator(".unit").inner_text() == "People"


def test_a_link_to_no_area_says_so(simulated_release, browser):
    with opened(browser, simulated_release, "#area=%3Cb%3Ex%") as page:
        assert page.get_by_role("status").inner_text() == "This release has no area with the code <b>x%."


def test_it_fits_a_phone_and_prints_without_its_controls(simulated_release, browser):
    with opened(browser, simulated_release, width=320) as page:
        find(page, CITY)
        assert overflow(page) == 0 and violations(page) == []
        page.set_viewport_size({"width": 700, "height": 900})
        page.emulate_media(media="print")
        assert page.locator("nav:visible, input:visible, select:visible, button:visible").count() == 0
        assert overflow(page) == 0 and page.get_by_role("heading", name=CITY).is_visible()
        # A fixed box is printed on every page.
        watermark = page.get_by_text("Simulated data", exact=True)
        assert watermark.is_visible() and watermark.evaluate("node => getComputedStyle(node).position") == "fixed"


def test_one_profile_prints_alone_with_its_place_and_date(simulated_release, browser):
    with opened(browser, simulated_release, today="2021-03-04") as page:
        page.evaluate("window.print = () => {}")
        page.get_by_role("button", name="Print this profile").click()
        page.emulate_media(media="print")
        text = page.locator("body").inner_text()
        assert (
            "release 1. As at 4 March 2021." in text and "Simulated data" in text and "not official statistics" in text
        )
        assert page.locator("h1:visible, h2:visible").count() == 0 and page.locator("h3:visible").count() == 1
        page.evaluate("dispatchEvent(new Event('afterprint'))")
        assert page.get_by_role("heading", name="Main points").is_visible()


def square(code, left, **properties):
    ring = [[left, 50], [left + 1, 50], [left + 1, 51], [left, 51], [left, 50]]
    return {
        "type": "Feature",
        "properties": properties | {"cd": code},
        "geometry": {"type": "Polygon", "coordinates": [ring]},
    }


def test_a_map_leads_to_a_profile_that_shows_no_hidden_figure(warehouse, fault, browser, tmp_path):
    inputs = shutil.copytree(fault, tmp_path / "inputs")
    features = [square(code, left, parent="C") for left, code in enumerate(["A1", "A2", "A3"])]
    (inputs / "shapes.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    with duckdb.connect(warehouse) as connection:
        started = json.loads(connection.sql("select inputs from inputs.build_record").fetchall()[0][0])
        connection.execute(
            "update inputs.build_record set inputs = ?", [json.dumps(started | {"hashes": input_hashes(inputs)})]
        )
    release = publish(warehouse, tmp_path / "published", inputs)[0]
    with opened(browser, release) as page:
        assert page.locator(".map .area").count() == 3
        page.get_by_label("Measure").select_option("Median age")
        page.get_by_role("img", name="Map: Median age").locator("[data-code=A3]").click()
        page.wait_for_url("**#area=A3")
        page.locator("#profile h3:focus").wait_for()
        births = downloaded(page).query("measure == 'Births' and date == '2022-06-30'")["value"]
        assert births.empty and violations(page) == []
        assert page.locator(f"#profile {COMPONENTS} .amount").first.inner_text() == "Not available"


def test_topojson_on_the_national_grid_is_drawn_flat(tmp_path):
    """Two squares, the second from a shared arc that it walks backwards."""
    topology = {
        "type": "Topology",
        "transform": {"scale": [1000, 1000], "translate": [400_000, 100_000]},
        "arcs": [[[1, 0], [0, 1]], [[1, 1], [-1, 0], [0, -1], [1, 0]], [[1, 0], [1, 0], [0, 1], [-1, 0]]],
        "objects": {
            "areas": {
                "type": "GeometryCollection",
                "geometries": [
                    {"type": "Polygon", "id": "A", "arcs": [[0, 1]]},
                    {"type": "MultiPolygon", "id": "B", "arcs": [[[2, -1]]]},
                ],
            }
        },
    }
    (tmp_path / "areas.json").write_text(json.dumps(topology), encoding="utf-8-sig")
    assert read_outlines(tmp_path, ["areas.json"], {"A", "B"}).paths == {
        "A": "M1000 1000l0-1000-1000 0 0 1000 1000 0z",
        "B": "M1000 1000l1000 0 0-1000-1000 0 0 1000z",
    }


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("{", "cannot be read"),
        ("[1]", "cannot be read"),
        (json.dumps(square("Z", 0)), "none of its polygons has an area's code"),
    ],
)
def test_boundaries_that_cannot_be_used_cost_only_the_map(tmp_path, caplog, text, cause):
    (tmp_path / "areas.json").write_text(text)
    assert read_outlines(tmp_path, ["areas.json"], {"A"}).paths == {}
    assert "areas.json is not on the map" in caplog.text and cause in caplog.text
