"""Links within the manual."""

import re

from harness import ROOT

PAGES = {path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]}


def anchors(text):
    return {
        re.sub(r"[^\w\- ]", "", heading).lower().replace(" ", "-") for heading in re.findall(r"^#+ (.*)", text, re.M)
    }


def test_every_link_leads_to_a_page_and_a_heading():
    broken = []
    for path, text in PAGES.items():
        for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
            target = (path.parent / file).resolve() if file else path
            if not target.exists() or (anchor and anchor not in anchors(PAGES[target])):
                broken.append((path.name, file, anchor))
    assert broken == []


def test_the_readme_leads_to_every_page():
    assert [
        path.name
        for path in PAGES
        if path.parent.name == "docs" and f"docs/{path.name}" not in PAGES[ROOT / "README.md"]
    ] == []
