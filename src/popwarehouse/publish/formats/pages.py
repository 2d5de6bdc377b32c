"""What tables.xlsx and an area's extract share: sheets from queries, and what a cover says of its release."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import pandas as pd
from duckdb import DuckDBPyConnection

from popwarehouse.publish.base_label import ADJUSTED, is_adjusted
from popwarehouse.publish.credits import Credit, credits_of
from popwarehouse.publish.formats.accessible import INSTRUCTIONS, Page

MOST_ROWS = 50_000
SIMULATED = "These figures are simulated, and describe no real place."


class Sheet(NamedTuple):
    title: str
    query: str
    notes: tuple[str, ...] = ()
    most_rows: int = MOST_ROWS
    optional: str = ""
    """A pattern for the columns that are left out where they have no figure."""


def is_simulated(facts: Mapping[str, Any]) -> bool:
    return bool(facts["data_origin"] == "simulated")


def base_warnings(facts: Mapping[str, Any]) -> list[str]:
    return [ADJUSTED] if is_adjusted(facts["settings"]) else []


def official_word(facts: Mapping[str, Any]) -> str:
    """Under an adjusted base, the last year that is still official is seldom the latest that was published."""
    return "unadjusted" if base_warnings(facts) else "official"


def titled(title: str, facts: Mapping[str, Any]) -> str:
    return f"{title} (simulated data)" if is_simulated(facts) else title


def read_pages(
    connection: DuckDBPyConnection, sheets: Mapping[str, Sheet], facts: Mapping[str, Any]
) -> dict[str, Page]:
    """A sheet with no rows is left out. The last one credits the sources."""
    pages = {}
    for name, sheet in sheets.items():
        rows = connection.sql(sheet.query).limit(sheet.most_rows + 1).df()
        if len(rows):
            cut = f"Only the first {sheet.most_rows:,} rows are shown. The release's CSV files have them all."
            lines = [INSTRUCTIONS, *([cut] if len(rows) > sheet.most_rows else []), *sheet.notes]
            unused = [each for each in rows if re.fullmatch(sheet.optional, each) and rows[each].isna().all()]
            pages[name] = Page(titled(sheet.title, facts), lines, rows.head(sheet.most_rows).drop(columns=unused))
    if sources := _credits(facts):
        rows = pd.DataFrame(
            [
                (each.publisher, each.attribution, each.licence, each.licence_url, "; ".join(each.files))
                for each in sources
            ],
            columns=["publisher", "attribution", "licence", "address_of_licence", "files"],
        )
        pages["Sources"] = Page("Sources and their licences", ["This worksheet contains one table."], rows)
    return pages


def _credits(facts: Mapping[str, Any]) -> list[Credit]:
    return [credit for credit in credits_of(facts) if not credit.is_boundaries]


def about_the_release(facts: Mapping[str, Any]) -> list[str]:
    rounding, sources = facts["settings"]["release_rounding"], _credits(facts)
    step = "person" if rounding == 1 else f"{rounding:,}"
    lines = [
        *base_warnings(facts),
        f"Counts are rounded to the nearest {step}, so parts may not sum to totals."
        if rounding
        else "Counts are unrounded.",
    ]
    lines += [f"{credit.attribution} The licence is at {credit.licence_url}" for credit in sources]
    if sources:
        lines.append("Estimates that were worked out from these sources are not their publishers' official statistics.")
    elif "sources" not in facts and not is_simulated(facts):
        lines.append("This release did not record whose files it read. Credit their publishers before you pass it on.")
    return lines
