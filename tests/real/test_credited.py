"""Every figure that the tutorial's release credits to ONS equals its cell in the download.

The cells are read by pandas, and not by the project's readers. They are published figures, so there is no baseline to beat.
"""

import io
import re

import pandas as pd
import pytest

from popwarehouse.cli import main
from publish.browser import browser, opened  # noqa: F401
from publish.sheets import read_sheets
from support import needs_real_files

pytestmark = needs_real_files
UK, OXFORD = "K02000001", "E07000178"
EVERY_DOWNLOAD = """async () => {
    const files = [];
    URL.createObjectURL = (file) => files.push(file);
    HTMLAnchorElement.prototype.click = () => {};
    for (const area of AREAS.values()) download(area, DATA.ageYear);
    return Promise.all(files.map((file) => file.text()));
}"""


@pytest.fixture(scope="module")
def release(tutorial):
    return tutorial / "published" / "current"


@pytest.fixture(scope="module")
def cells(tutorial):
    """Each column of figures, by area and year."""
    book = pd.read_excel(next(tutorial.glob("downloads/mye24*")), None, header=7, index_col=0, engine="calamine")

    def column(sheet, heading):
        years = {re.search(r"20\d\d", name)[0]: book[sheet][name] for name in book[sheet].filter(regex=heading)}
        return pd.DataFrame(years).apply(pd.to_numeric, errors="coerce").stack().dropna()

    return {
        "value": column("MYE4", "^Mid-"),
        "median": column("MYE6", "^Mid-"),
        **{f"{end}_95": column("MYE7", f"(?s)Bias adjusted.*{end}") for end in ("lower", "upper")},
    }


@pytest.fixture(scope="module")
def page(release, browser):  # noqa: F811
    with opened(browser, release) as page:
        yield page


@pytest.fixture(scope="module")
def profiles(page):
    """What every area's profile offers to download."""
    rows = pd.concat(pd.read_csv(io.StringIO(text)) for text in page.evaluate(EVERY_DOWNLOAD))
    return rows.set_index(["area_code", rows["date"].str[:4]])


def test_what_a_profile_credits_to_ons_is_in_its_workbook(profiles, cells):
    credited = profiles[profiles["source"].str.startswith("Published by ONS")]
    assert set(credited["measure"]) == {"Population"}
    assert credited["value"].to_dict() == cells["value"].to_dict()
    with_interval = credited[credited["source"] == "Published by ONS"].dropna(subset="lower_95")
    for bound in ("lower_95", "upper_95"):
        # Each of ONS's intervals is credited, for the years that have one here, and no other is.
        issued = cells[bound][cells[bound].index.isin(credited.dropna(subset=bound).index)]
        assert len(issued) > 300 and with_interval[bound].to_dict() == pytest.approx(issued.to_dict(), abs=0.5)


def test_a_profile_s_median_age_is_ons_s(profiles, cells):
    shown = profiles.query("measure == 'Median age' and status == 'Official'")["value"]
    assert len(shown) > 400 and shown.round(1).to_dict() == cells["median"][shown.index].to_dict()


def test_the_main_points_credit_ons_with_its_own_figures_alone(page, cells):
    points = page.locator("#main-points li").all_inner_texts()
    (total,) = [point for point in points if "The latest official estimate" in point]
    assert f"{cells['value'][UK, '2024']:,.0f}" in total and total.endswith("ONS, with an interval worked out here")
    # ONS's row for the UK has 738,718, which is not the sum of its authorities' flows.
    (components,) = [point for point in points if "net international migration added 738,698" in point]
    assert components.endswith("Worked out here from official figures")
    assert page.evaluate("DATA.yearsOnOfficialMigration") == [2025]


def test_ons_s_migration_is_its_workbook_s(release, tutorial):
    book = pd.read_excel(next(tutorial.glob("downloads/may2026*")), ["1", "2"], header=5, engine="calamine")
    rows = pd.read_parquet(release / "parquet" / "migration_official.parquet").query("is_latest_publication")
    flows = rows["direction"].map({"in": "Immigration", "out": "Emigration", "net": "Net migration"})
    rows = rows.set_index([flows, pd.to_datetime(rows["period_end"]).dt.strftime("YE %b %y")])
    issued = {name: sheet.set_index([sheet.iloc[:, 0], sheet.iloc[:, 1].str[:9]]) for name, sheet in book.items()}
    for at, nationality in enumerate(["total", "british", "eu", "non_eu"], start=2):
        assert rows[rows["nationality"] == nationality]["estimate"].to_dict() == issued["1"].iloc[:, at].to_dict()
    for end in ("lower", "upper"):
        assert rows[f"{end}_95"].dropna().to_dict() == issued["2"][f"{end.title()} bound"].to_dict()


def test_what_an_extract_calls_published_is_in_the_workbook(release, tutorial, cells, tmp_path):
    assert main(["extract", OXFORD, "--from", str(release), "--out", str(tmp_path / "area.xlsx")]) == 0
    sheets = read_sheets(tmp_path / "area.xlsx")
    history = sheets["History"].set_index(sheets["History"]["Mid-year"].astype(str))
    assert history.query("Status == 'Official'")["Population"].to_dict() == cells["value"][OXFORD].to_dict()
    bounds = history.query("`Whose bounds` == 'As published'")["Lower 95% bound"]
    assert len(bounds) and bounds.to_dict() == pytest.approx(cells["lower_95"][OXFORD][bounds.index].to_dict(), abs=0.5)
    for sex in ("Females", "Males"):
        ages = pd.read_excel(
            next(tutorial.glob("downloads/mye24*")), f"MYE2 - {sex}", header=7, index_col=0, engine="calamine"
        )
        assert sheets["Single_ages"][sex].tolist() == ages.loc[OXFORD].iloc[3:].tolist()
