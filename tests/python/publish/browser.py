"""The report in Chromium, used as a reader would."""

import shutil
from contextlib import contextmanager

import pandas as pd
import pytest


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium")):
        pytest.skip("Chromium is not installed")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@contextmanager
def opened(browser, release, link="", width=1280, has_touch=False, today=None):
    """The page, offline. It may raise no error, and ask for nothing but itself."""
    screen = {"viewport": {"width": width, "height": 900}, "has_touch": has_touch, "is_mobile": has_touch}
    with browser.new_context(**screen, offline=True) as context:
        page, errors, requests = context.new_page(), [], set()
        page.on("pageerror", lambda error: errors.append(error.stack))
        page.on("console", lambda message: message.type == "error" and errors.append(message.text))
        page.on("request", lambda request: requests.add(request.url.partition("#")[0]))
        if today:
            page.clock.set_fixed_time(f"{today}T12:00:00")
        page.goto((release / "report.html").as_uri() + link)
        yield page
        assert errors == [] and len(requests) == 1


def find(page, name):
    page.get_by_role("combobox", name="Name or code").fill(name)
    page.get_by_role("listbox").get_by_role("option").first.click()
    page.get_by_role("heading", name=name, exact=True).and_(page.locator(":focus")).wait_for()


def tap_inside(page, selector):
    """A real touch, on the whole pixel that is inside the shape and nearest its middle."""
    point = page.locator(selector).evaluate("""shape => {
        const [box, matrix, inside] = [shape.getBoundingClientRect(), shape.getScreenCTM().inverse(), []];
        for (let x = Math.ceil(box.left); x < box.right; x++) for (let y = Math.ceil(box.top); y < box.bottom; y++) {
            if (shape.isPointInFill(new DOMPoint(x, y).matrixTransform(matrix))) inside.push([x, y]);
        }
        const away = ([x, y]) => Math.hypot(x - box.left - box.width / 2, y - box.top - box.height / 2);
        return inside.reduce((best, each) => (away(each) < away(best) ? each : best));
    }""")
    page.touchscreen.tap(*point)


def downloaded(page):
    with page.expect_download() as download:
        page.get_by_role("button", name="Download these figures").click()
    return pd.read_csv(download.value.path())


def violations(page):
    from axe_playwright_python.sync_playwright import Axe

    found = Axe().run(page).response["violations"]
    return [(violation["id"], violation["nodes"][0]["html"]) for violation in found]


def overflow(page):
    return page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth")


def cards(page, holder="#profile"):
    """Each card's lines, under its title."""
    lines = (card.locator("dt, dd").all_inner_texts() for card in page.locator(f"{holder} .cards > div").all())
    return {title: rest for title, *rest in lines}
