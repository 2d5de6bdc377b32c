"""Production notes: what in a release is not yet firm, and what the build warned of, with the weightiest first."""

import re
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from popwarehouse.inputs.faults import listed
from popwarehouse.publish.build import Table
from popwarehouse.publish.format_1_marts import add_stand_ins
from popwarehouse.publish.labels import in_words, label
from popwarehouse.publish.sql import render

TABLE = Table(
    "One row per thing that a reader should know before quoting this release.",
    ["mart", "topic", "note"],
    {
        "mart": ("The table concerned.", "label"),
        "topic": ("finding, forecast, provisional, modelled, warning or disclosure control.", "label"),
        "note": ("The note.", "text"),
        "advice": ("For whoever runs the build, what to do about it. Null if there is nothing to do.", "text"),
        "position": ("The order to read them in. Those that bear most on the headline figures come first.", "position"),
    },
)
_TOPICS = ("finding", "warning", "forecast", "modelled", "provisional", "disclosure control")
# A warning's own topic says how far it reaches. The rest lie between these.
_MOVES_THE_HEADLINE = (
    "adjusted base",
    "unused file",
    "part not used",
    "next edition",
    "controls",
    "fallback",
    "areas not covered",
    "override",
    "sources disagree",
    "history",
    "horizon",
    "nothing to project",
    "national workbook",
    "scenarios",
)
_CONCERNS_THE_PAST = ("series break", "revised base", "area change", "bridged ages", "past fallback", "base year")
# A message gives its cause, and then after a semicolon what to do.
_ADVICE = re.compile(r"; (?=(?:add|ask|check|consider|download|give|if|keep|run|say|see|set|supply|the var|use)\b)")
# A warning that names only years before the latest official estimate cannot move the figures after it.
_OF_POPULATION = ("population_notes", "input_notes")
_YEAR = re.compile(r"(?<![\d,])(?:19|20)\d\d(?![\d,]\d)")
_LATEST_OFFICIAL_YEAR = "select coalesce(max(base_year), 0) from population_estimates"
_OFFICIAL_CODE = re.compile(r"(?<![\w(])[EWSNK]\d{8}(?![\w.])")


class Note(NamedTuple):
    mart: str
    topic: str
    note: str
    advice: str | None = None
    weight: float = 0
    """Among notes of one topic, the heavier come first."""


def status_notes(connection: DuckDBPyConnection, tables: dict[str, Table]) -> list[Note]:
    notes = []
    if "quality_findings" not in tables:
        add_stand_ins(connection, tables)
        notes.append(Note("build_status", "warning", "This build predates the plausibility checks.", "Run dbt build."))
    notes += map(Note._make, connection.sql(render("finding_notes.sql")).fetchall())
    for name, table in tables.items():
        notes += _not_yet_firm(connection, name, table)
        notes += _warnings(connection, name, table) if name.endswith("_notes") else []
    return notes + (_withheld_bands(connection) if "population_denominators" in tables else [])


def _withheld_bands(connection: DuckDBPyConnection) -> list[Note]:
    """Bands of one age are never made unless they were asked for."""
    ((bands, areas),) = connection.sql("""
        select list(distinct band order by band), count(distinct area_code) from population_denominators
        where is_suppressed and age_from = age_to
    """).fetchall()
    if not areas:
        return []
    note = f"Bands of a single age ({listed(bands)}) are withheld in some or all periods for {areas:,} areas."
    advice = (
        "Set release_single_ages for periods that are not official. Small areas never get them, nor do their groups "
        "below single_age_group_size."
    )
    return [Note("population_denominators", "warning", note, advice)]


def _not_yet_firm(connection: DuckDBPyConnection, name: str, table: Table) -> list[Note]:
    dates = [column for column in table.key if table.columns[column][1] == "date"]
    if "status" not in table.columns or not dates:
        return []
    day = "period_end" if "period_end" in dates else dates[0]
    what = next((column for column in ("component", "nationality") if column in table.key), "null")
    is_shortest = "period_type in ('month', 'mid_year')" if "period_type" in table.key else "true"
    spans = connection.sql(f"""
        select status, {what}, strftime(min({day}), '%B %Y'), strftime(max({day}), '%B %Y')
        from {name} where status in ('forecast', 'provisional', 'modelled') and {is_shortest} group by 1, 2
    """).fetchall()
    return [
        Note(
            name,
            status,
            f"Some figures{f' ({label(kind)})' if kind else ''} are {status} "
            + (f"in {first}." if first == last else f"from {first} to {last}."),
        )
        for status, kind, first, last in spans
    ]


def _warnings(connection: DuckDBPyConnection, name: str, table: Table) -> list[Note]:
    file = "file || ': '" if "file" in table.columns else "''"
    rows = connection.sql(f"select topic, {file}, message from {name} where severity = 'warning'").fetchall()
    names = dict(connection.sql("select area_code, area_name from areas").fetchall()) if rows else {}
    latest = connection.sql(_LATEST_OFFICIAL_YEAR).fetchall()[0][0] if name in _OF_POPULATION else 0
    notes = []
    for topic, source, message in rows:
        cause, *advice = _ADVICE.split(message, maxsplit=1)
        named = _OFFICIAL_CODE.sub(lambda code: names.get(code[0]) or code[0], in_words(cause))
        order = [*_MOVES_THE_HEADLINE, None, *_CONCERNS_THE_PAST]
        is_history = max(map(int, _YEAR.findall(cause)), default=latest) < latest
        weight = -len(order) if is_history else -order.index(topic if topic in order else None)
        text = source + _sentence(named, starts=not source)
        notes.append(Note(name, "warning", text, _sentence(advice[0]) if advice else None, weight))
    return notes


def _sentence(text: str, starts: bool = True) -> str:
    """A name that the user must type keeps its case."""
    is_word = starts and re.match(r"[a-z]+[ ,-]", text)
    return (text[0].upper() + text[1:] if is_word else text) + ("" if text.endswith((".", "?")) else ".")


def add_notes(
    connection: DuckDBPyConnection, notes: list[Note] | list[tuple[str, str, str]], suppressed: dict[str, int]
) -> None:
    hidden = [
        Note(name, "disclosure control", f"{rows:,} rows have suppressed figures.") for name, rows in suppressed.items()
    ]
    distinct = {note[:3]: Note(*note) for note in sorted([*notes, *hidden], key=str)}
    ranks = {topic: rank for rank, topic in enumerate(_TOPICS)}
    ordered = sorted(distinct.values(), key=lambda note: (ranks.get(note.topic, len(ranks)), -note.weight, note[:3]))
    connection.execute(
        "create table production_notes (mart varchar, topic varchar, note varchar, advice varchar, position integer)"
    )
    if ordered:
        rows = [(*note[:4], position) for position, note in enumerate(ordered, start=1)]
        connection.executemany("insert into production_notes values (?, ?, ?, ?, ?)", rows)
