"""What the build warned of, for the places that this report covers."""

import re

import pandas as pd

from popwarehouse.publish.labels import in_words, label
from popwarehouse.publish.report.parts import Point, Query, Section, table

_MOST_POINTS = 10
# A table's name, such as mid_year_estimates, but not a file's.
_TABLE_NAME = re.compile(r"(?<![\w./-])[A-Za-z]+(?:_[a-z]+)+(?![\w/-]|\.\w)")
# An older warehouse's notes name no places.
_NOTES = """
    select mart, topic, note, string_split(area_codes, ';') as codes
    from (from production_notes union all by name select null::varchar as area_codes where false)
    where area_codes is null or list_has_any(codes, (select list(area_code) from report_areas))
    order by position
"""


def notes(query: Query) -> pd.DataFrame:
    """The production notes, less those that concern only places outside the report."""
    rows = query(_NOTES)
    plain = [_TABLE_NAME.sub(_in_plain_words, in_words(note)) for note in rows["note"]]
    return rows.assign(note=pd.Series(plain, dtype="str"))


def _in_plain_words(name: re.Match[str]) -> str:
    words = label(name[0].lower())
    return words if name[0][0].isupper() or words[:2].isupper() else words[0].lower() + words[1:]


def for_profiles(query: Query) -> list[tuple[list[str], str]]:
    rows = notes(query).query("topic == 'warning'").dropna(subset="codes")
    return [(list(row.codes), row.note) for row in rows.itertuples()]


def section(query: Query) -> Section:
    rows = notes(query).query("topic == 'warning'")
    rest = rows[_MOST_POINTS:][["note"]]
    return Section(
        "Warnings",
        table(f"Lesser warnings ({len(rest):,})", "In order of weight.", rest),
        points=[Point(note) for note in rows["note"][:_MOST_POINTS]],
    )
