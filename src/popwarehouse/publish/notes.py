"""Production notes: what in a release is not yet firm, and what the build warned of, with the weightiest first."""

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
        "area_codes": ("The places concerned, joined by semicolons. Null if it is all of them or none.", "text"),
    },
)
_TOPICS = ("finding", "warning", "forecast", "modelled", "provisional", "disclosure control")


class Note(NamedTuple):
    mart: str
    topic: str
    note: str
    advice: str | None = None
    weight: float = 0
    """Among notes of one topic, the heavier come first."""
    area_codes: str | None = None


def status_notes(connection: DuckDBPyConnection, tables: dict[str, Table]) -> list[Note]:
    notes = []
    if "quality_findings" not in tables:
        add_stand_ins(connection, tables)
        notes.append(Note("build_status", "warning", "This build predates the plausibility checks.", "Run dbt build."))
    marts = [name for name in tables if name.endswith("_notes")]
    notes += map(Note._make, connection.sql(render("finding_notes.sql")).fetchall())
    for mart, topic, note, *rest in connection.sql(render("warning_notes.sql", marts=marts)).fetchall():
        notes.append(Note(mart, topic, in_words(note), *rest))
    for name, table in tables.items():
        notes += _not_yet_firm(connection, name, table)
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


def add_notes(
    connection: DuckDBPyConnection, notes: list[Note] | list[tuple[str, str, str]], suppressed: dict[str, int]
) -> None:
    hidden = [
        Note(name, "disclosure control", f"{rows:,} rows have suppressed figures.") for name, rows in suppressed.items()
    ]
    distinct = {note[:3]: Note(*note) for note in sorted([*notes, *hidden], key=str)}
    ranks = {topic: rank for rank, topic in enumerate(_TOPICS)}
    ordered = sorted(distinct.values(), key=lambda note: (ranks.get(note.topic, len(ranks)), -note.weight, note[:3]))
    connection.execute("""
        create table production_notes
            (mart varchar, topic varchar, note varchar, advice varchar, position integer, area_codes varchar)
    """)
    if ordered:
        rows = [(*note[:4], position, note.area_codes) for position, note in enumerate(ordered, start=1)]
        connection.executemany("insert into production_notes values (?, ?, ?, ?, ?, ?)", rows)
