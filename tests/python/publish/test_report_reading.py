"""The report as a councillor uses it. The page is a real one, holding a small made-up country with the UK's kinds of code."""

import json
import re
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from popwarehouse.publish import release
from popwarehouse.publish.today import for_manifest, main_points_today
from publish.browser import cards, downloaded, opened, tap_inside, violations

pytestmark = pytest.mark.slow

PROJECTIONS = """
    create or replace table population_projection_bands as
    select scenario, year, 'C' as area_code, 'persons' as sex, band, age_from, null::integer as age_to,
        (size + growth * (year - 2030))::double as population, population - 50 as lower_95, population + 50 as upper_95
    from (values ('principal', 100), ('high_migration', 200)) as scenarios (scenario, growth),
        (values ('all', 0, 5000), ('65+', 65, 1000)) as bands (band, age_from, size), range(2030, 2033) as years (year);
    create or replace table population_projection_assumptions as
    select 'principal' as scenario, 'fertility' as topic, 'All' as applies_to, 'As now' as assumption, 'default' as source;
    alter table population_official_projections rename to earlier_projections;
    create table population_official_projections as
    select 'local' as publication, 2018 as base_year, 'principal' as variant, year, 'C' as area_code, 'persons' as sex, 30 as age, 4321.0 as population
    from range(2030, 2033) as years (year)
"""
# A2 is ONS's too, and ONS's base of 2018 has since been cut. Its years are those after the latest official estimate.
REASONS = """
    insert into population_projection_bands
    select 'principal', year, 'A2', 'persons', 'all', 0, null, 4000 - 100 * (year - 2030), 3000, 4500 from range(2030, 2033) as years (year);
    insert into population_projection_components by name
    select 'principal' as scenario, year, 'A2' as area_code, 300 as births, 200 as deaths, -450 as net_internal_migration,
        250 as net_international_migration, 0 as other_change, 1000 as internal_in, 1450 as internal_out,
        1.5 + (year - 2031) / 10 as total_fertility_rate
    from range(2031, 2033) as years (year);
    insert into population_projections by name
    select 'principal' as scenario, year, 'A2' as area_code, unnest(['female', 'male']) as sex, 0 as age, 140 as population
    from range(2030, 2033) as years (year);
    insert into population_official_projections
    select 'local', 2018, 'principal', year, 'A2', 'persons', unnest([0, 30]), unnest([400, people - 400])
    from (values (2018, 5000), (2030, 5500), (2031, 5600), (2032, 5700)) as years (year, people)
    union all select 'local', 2018, 'principal', year, 'A2', 'persons', unnest([0, 30]), unnest([400, 5000]) from range(2019, 2030) as years (year);
    insert into population_denominators by name
    select 'mid_year' as period_type, date '2018-06-30' as period_end, 'A2' as area_code, 'persons' as sex, 0 as age_from,
        4100 as population, 'official' as basis;
    insert into population_indicators by name
    select date '2018-06-30' as period_end, 'A2' as area_code, 4100 as population, 'official' as basis;
    delete from population_backtest;
    insert into population_backtest by name
    select 2022 as year, 'A2' as area_code, 4000 as official_population, *
    from (values ('forecast', 'cohort', 4100), ('forecast', 'ons_2007', 4100), ('actual', 'cohort', 4001))
        as trials (components, age_method, estimated_population);
    insert into production_notes by name
    select 'warning' as topic, 0 as position, *
    from (values ('Ages in A3 are bridged.', 'A3;Z9'), ('Ages in Zland are bridged.', 'Z9')) as notes (note, area_codes)
"""
MIGRATION = """
    alter table migration_official rename to earlier_migration;
    create table migration_official as
    select date '2026-05-01' as published, last_day(make_date(year, 6, 1)) as period_end, 'net' as direction,
        'total' as nationality, 200000.0::double as estimate, estimate - 9000 as lower_95, estimate + 9000 as upper_95,
        null::double as with_revisions_lower_95, 'provisional' as status, true as is_latest_publication, 'supplied' as data_origin
    from range(2019, 2026) as years (year);
    insert into input_notes by name select 'info' as severity, 'caveat' as topic, 'a.xlsx' as file, unnest([
        'Note 3 of May 2026: Some main sources of uncertainty are <b>not</b> covered.',
        'Note 17 of May 2026: Take care before and after June 2022.', 'Note 1 of November 2025: Superseded.'
    ]) as message
"""
FINDINGS = """
    insert into quality_findings by name
    from (values ('A1', 'warning', 'A1 grew too fast.'), ('A2', 'info', 'A2 is small.')) as found (area_code, severity, message)
"""


@pytest.fixture(scope="module")
def published(built, tmp_path_factory):
    """A report with projections, ONS's migration and findings, which are put among the tables as released."""
    folder = tmp_path_factory.mktemp("reading")

    def only_the_page(connection, build, draft):
        connection.execute(";".join([PROJECTIONS, REASONS, MIGRATION, FINDINGS]))
        points = release.write_page(connection, build, folder / "report.html")
        (folder / "manifest.json").write_text(json.dumps(build.facts | for_manifest(points)))
        (fixed := folder / "fixed").mkdir()
        facts = build.facts | {"settings": build.settings | {"as_at": "2022-11-05"}}
        release.write_page(connection.cursor(), replace(build, facts=facts), fixed / "report.html")
        (draft / "manifest.json").write_text(json.dumps(build.facts))
        return build.facts

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(release, "_write", only_the_page)
        release.publish(Path(shutil.copy(built, folder)), folder / "published")
    return folder


def area(code, name, kind, parent, growth=1.0, forecast=1.0, status="O"):
    """Of 100,000 people in 2023. Only international migration differs between its years."""
    people = [100_000, 100_000 + 1_000 * growth, 100_000 + 1_000 * (growth + forecast)]
    statuses = ["O", status, "F"]
    quarters = [[(2023 + at) * 4 + 1, statuses[at], people[at], None, None] for at in range(3)]
    years = [
        [2023 + at, *[statuses[at]] * 3, 0, rate, 40, 30, people[at], 900, 800, -600, 1_000 * rate + 500, 0, 0]
        for at, rate in enumerate([1, growth, forecast])
    ]
    return [code, name, kind, parent, quarters, years, None, None, {"K": None, "T": "E"}.get(code[0], code[0])]


def box(left, top, width, height):
    return f"M{left} {top}h{width}v{height}h-{width}z"


BOROUGHS = [f"E0900000{at}" for at in range(1, 5)]
AUTHORITIES = {
    "E06000047": "County Durham",
    "E06000023": "Bristol, City of",
    "E07000240": "St Albans",
    "E08000025": "Birmingham",
    "E07000178": "Oxford",
    "W06000001": "Isle of Anglesey",
    "W06000015": "Cardiff",
}
REGIONS = {"E12000001": 1.02, "E12000002": 1.11, "E12000003": 1.19, "E12000007": 1.35}


@pytest.fixture(scope="module")
def country(published, tmp_path_factory):
    areas = [
        area("K02000001", "United Kingdom", "Group of countries", None),
        area("K03000001", "Great Britain", "Group of countries", "K02000001"),
        area("TLC14", "Durham", "ITL3", "K02000001"),
        *(area(code, f"Region {code[-1]}", "Region", "K03000001", growth) for code, growth in REGIONS.items()),
        area("E10000025", "Oxfordshire", "County", "E12000001"),
        area("E10000015", "Hertfordshire", "County", "E12000001", 2),
        *(area(code, f"Borough {code[-1]}", "Local authority", "E12000007", 0.5) for code in BOROUGHS),
        *(
            area(code, name, "Local authority", "E12000001", 1 + at, -1)
            for at, (code, name) in enumerate(AUTHORITIES.items())
        ),
        *(area(f"{BOROUGHS[0]}-IMD-D{at}", f"Decile {at}", "Decile", BOROUGHS[0], at) for at in (1, 2)),
        area("S12000036", "City of Edinburgh", "Local authority", "K03000001", 9, status="F"),
    ]
    paths = {code: box(250 * at, 0, 250, 1_900) for at, code in enumerate([*AUTHORITIES, "S12000036"])}
    paths |= {code: box(1_000 + 20 * at, 1_900, 20, 20) for at, code in enumerate(BOROUGHS)}
    paths |= {code: box(500 * at, 0, 500, 1_900) for at, code in enumerate(REGIONS)}
    paths |= {"E10000025": paths["E07000178"], "E10000015": paths["E07000240"]}
    text = (published / "report.html").read_text(encoding="utf-8")
    data, rows = (re.search(f'id="{name}">(.*?)</script>', text)[1] for name in ("data", "areas"))
    changes = {"paths": paths, "findings": [], "growthYear": 2024, "ageYear": 2024, "asAt": "2025-05-01"}
    changes |= {"lowestKind": "Local authority", "groupKinds": ["ITL3", "Decile"], "yearsOnOfficialMigration": [2025]}
    changes |= {"deciles": dict(zip(BOROUGHS, [1, 2, 2, 10], strict=True))}
    folder = tmp_path_factory.mktemp("country")
    text = text.replace(data, json.dumps(json.loads(data) | changes)).replace(rows, json.dumps(areas))
    (folder / "report.html").write_text(text, encoding="utf-8")
    return folder


def top_of(page, selector):
    return page.locator(selector).bounding_box()["y"]


def test_search_takes_the_names_that_people_use(country, browser):
    expected = {
        "Ynys Môn": "W06000001",
        "ynys mon": "W06000001",
        "Caerdydd": "W06000015",
        "UK": "K02000001",
        "City of Bristol": "E06000023",
        "Saint Albans": "E07000240",
        "Durham": "E06000047",
        "Oxford City Council": "E07000178",
        "tlc14": "TLC14",
        "Birmignham": "E08000025",
    }
    with opened(browser, country) as page:
        found = {}
        for typed in expected:
            page.get_by_role("combobox", name="Name or code").fill(typed)
            found[typed] = page.locator("#matches li").first.inner_text().split()[-1]
        assert found == expected
        assert page.get_by_role("status").inner_text() == "No area has that name or code. Did you mean one of these?"
        page.get_by_role("combobox", name="Name or code").fill("OX1 1BX")
        assert "Postcodes cannot" in page.get_by_role("status").inner_text() and not page.locator("#matches li").count()


def test_a_profile_leads_with_the_official_figure_explains_a_turn_and_ranks_like_with_like(country, browser):
    with opened(browser, country, "#area=e06000023") as page:
        assert list(cards(page).values()) == [
            ["102,000", "30 June 2024", "Up 2,000 (2.0%) on a year earlier", "Official As supplied"],
            ["101,000", "30 June 2025", "Down 1.0% on a year earlier", "Forecast Worked out here"],
        ]
        assert (
            page.locator("#profile .turn")
            .inner_text()
            .startswith(
                "The population grew by 2,000 in the year to June 2024 but is forecast to fall by about 1,000 in the year to June "
                "2025, mainly because net international migration falls from 2,500 to about \N{MINUS SIGN}500, in step with ONS's"
            )
        )
        # Edinburgh's figure is a forecast.
        rank = page.locator("#profile .rank").first.inner_text()
        assert "6th highest of 11, and the highest of 2 English unitary authorities" in rank
        assert "This leaves out Scotland and Northern Ireland." in page.locator("#profile").inner_text()
        page.evaluate("location.hash = 'area=uk'")
        page.get_by_role("heading", name="United Kingdom", exact=True).wait_for()
        assert page.locator("#profile .rank, #profile .turn").count() == 0


def test_taps_on_a_phone_open_the_area_under_the_finger_and_back_keeps_the_place(country, browser):
    with opened(browser, country, width=390, has_touch=True) as page:
        for sheet in (".inset", ".map"):
            page.locator(sheet).scroll_into_view_if_needed()
            if sheet == ".map":
                tap_inside(page, f".map [data-code={BOROUGHS[1]}]")
                page.locator(".map.zoomed").wait_for()
                assert "#" not in page.url
            before = top_of(page, sheet)
            for code in BOROUGHS:
                tap_inside(page, f"{sheet} [data-code={code}]")
                page.wait_for_url(f"**#area={code}")
                page.go_back()
                page.locator("#profile").get_by_role("heading", name="United Kingdom", exact=True).wait_for()
                assert top_of(page, sheet) == pytest.approx(before, abs=1)
        page.get_by_role("button", name="Reset").tap()
        assert page.locator(".map.zoomed").count() == 0 and violations(page) == []


def test_close_figures_differ_in_colour_and_counties_lie_on_the_land(country, browser):
    with opened(browser, country) as page:
        page.get_by_label("Zoom to").select_option(label="Region 7")
        assert page.locator(f".map [data-code={BOROUGHS[0]}]").bounding_box()["width"] > 100
        page.get_by_label("Kind of area").select_option("Region")
        assert len({shape.get_attribute("fill") for shape in page.locator(".map .area").all()}) >= 3
        assert "This leaves out Wales, Scotland and Northern Ireland." in page.locator("#comparison").inner_text()
        page.get_by_label("Kind of area").select_option("County")
        assert page.locator(".map .area").count() == 2 and page.locator(".map .coast").bounding_box()["width"] > 400
        assert "No area of this kind" in page.locator("#comparison").inner_text()
        assert "Group of countries" not in page.get_by_label("Kind of area").inner_text()


def test_projections_are_drawn_and_downloaded(published, browser):
    with opened(browser, published, "#area=C") as page:
        assert (
            "projected at about 5,200 in June 2032 (95% interval 5,150 to 5,250)" in page.locator("main").inner_text()
        )
        lines = page.locator("#projections .plot .line").all()
        assert len({line.get_attribute("stroke-dasharray") for line in lines}) == len(lines) == 2
        assert page.evaluate("new Set(multiples(1, 0, 19).map((at) => seriesLook(at)['stroke-dasharray'])).size") == 20
        chart = page.locator("#profile figure", has=page.get_by_role("heading", name="Projections"))
        keys = [text.strip() for text in chart.locator(".legend li").all_inner_texts()]
        assert keys == ["Principal", "High migration", "ONS, 2018-based", "95% interval"]
        chart.get_by_role("combobox").select_option("65+")
        assert chart.locator("figcaption .note").inner_text().startswith("=1+1, ages 65+.")
        assert "to High migration, June 2032: 1,400" in chart.locator(".plot svg").get_attribute("aria-label")
        rows = downloaded(page).query("status == 'Projection' and date == '2032-06-30'").astype(object).fillna("")
    assert rows[["measure", "age", "value", "upper_95", "source"]].values.tolist() == [
        ["Projected population: Principal", "", 5200, 5250, "Worked out here"],
        ["Projected population: High migration", "", 5400, "", "Worked out here"],
        ["Projected population: ONS, 2018-based", "", 4321, "", "A sum of ONS's figures"],
        ["Projected population: Principal", "65+", 1200, 1250, "Worked out here"],
        ["Projected population: High migration", "65+", 1400, "", "Worked out here"],
    ]


def test_ons_s_figures_carry_its_name_and_its_latest_notes_and_a_profile_its_findings(published, browser):
    with opened(browser, published, "#area=A1") as page:
        point = page.locator("#main-points li", has_text="net migration").inner_text()
        assert "leave out some of the main sources of error" in point and point.endswith("Published by ONS")
        page.locator("#migration .remark summary").click()
        cautions = page.locator("#migration .remark").inner_text()
        assert "breaks in June 2022" in cautions and "are <b>not</b> covered" in cautions
        assert "Superseded" not in cautions and "British" not in cautions
        assert page.locator("#migration .plot .break").count() == 1
        assert "A1 grew too fast." in page.locator("#profile .warning").inner_text()
        page.evaluate("location.hash = 'area=A2'")
        page.locator("#profile .remark", has_text="A2 is small.").wait_for()
        assert "A1 grew" not in page.locator("#profile").inner_text()


def test_today_is_the_reader_s_day_unless_as_at_fixes_it(published, browser):
    manifest = json.loads((published / "manifest.json").read_text())
    for folder, today, title, day in (
        (published, "2022-09-30", "This quarter", "30 September 2022"),
        (published, "2022-10-01", "This quarter", "31 December 2022"),
        (published, "2060-01-01", "Last quarter estimated", "30 June 2025"),
        (published / "fixed", "2060-01-01", "This quarter", "31 December 2022"),
    ):
        with opened(browser, folder, today=today) as page:
            for holder in ("#main-points", "#profile"):
                found = cards(page, holder)
                assert list(found)[:3] == ["Latest official estimate", title, "End of the projection"]
                assert found[title][1] == day
            points = page.locator("#main-points li").all_inner_texts()
        if folder == published:
            summary = main_points_today(manifest | {"settings": {"as_at": today}})
            assert day in summary[1] and all(line.startswith(text) for line, text in zip(points, summary, strict=True))


def test_a_profile_splits_its_change_and_its_gap_from_ons_and_gives_its_back_test(published, browser):
    with opened(browser, published, "#area=A2") as page:
        flows, assumed, backtest = (
            page.locator(f"#profile .{each}").inner_text() for each in ("flows", "assumed", "backtest")
        )
        assert "projected to fall by about 200 (5.0%). There are about 600 births and about 400 deaths" in flows
        assert "rest of the country take away about 900 and moves to and from abroad add about 500." in flows
        assert "1.50 children per woman in 2031 and 1.60 in 2032" in assumed and "about 1,000 people arrive" in assumed
        bars = page.locator("#profile figure", has_text="What changes it by 2032").locator(".amount").all_inner_texts()
        assert [int(text.replace("\N{MINUS SIGN}", "-")) for text in bars] == [600, -400, -900, 500, 0, -200]
        # ONS has 5,700 against 3,800. Babies are 2 x (400 - 280) fewer.
        gap = page.locator("#profile li.gap").inner_text()
        assert re.findall(r"about ([\d,]+) fewer", gap) == ["1,900", "900", "600", "240", "160"]
        assert "started from 5,000 people in 2018" in gap and "since been cut to 4,100" in gap
        assert "gave 4,100 people for June 2022. The official estimate is 4,000, so it was 2.5% too high." in backtest
        assert "2007 method" not in page.locator("main").text_content()


def test_a_warning_is_shown_where_its_places_are(published, browser):
    with opened(browser, published, "#area=A3") as page:
        assert (
            "Ages in A3" in page.locator("#warnings").inner_text()
            and "Ages in A3" in page.locator("#profile").inner_text()
        )
        assert "Zland" not in page.content()
        page.evaluate("location.hash = 'area=A2'")
        page.locator("#profile .backtest").wait_for()
        assert "Ages in A3" not in page.locator("#profile").inner_text()


def test_deprivation_is_mapped_and_its_groups_are_no_london_authorities(country, browser):
    with opened(browser, country, f"#area={BOROUGHS[0]}-IMD-D2") as page:
        assert (
            page.locator("#profile .rank").first.inner_text().startswith("Growth in the year: 2.00%, the highest of 2.")
        )
        page.get_by_label("Measure").select_option("Deprivation")
        assert page.locator("#comparison .amount").all_inner_texts() == list("1200000001")
        keys = page.locator("#comparison figure").first.locator(".legend li").all_inner_texts()
        assert keys[:3] == ["Deciles 1 and 2 (most deprived)", "Deciles 9 and 10 (least deprived)", "Not available"]
