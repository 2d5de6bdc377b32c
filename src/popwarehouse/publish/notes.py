"""Production notes: what in a release is not yet firm, and what the build warned of."""

from duckdb import DuckDBPyConnection

from popwarehouse.publish.build import Table
from popwarehouse.publish.format_1_marts import add_stand_ins

TABLE = Table(
    "One row per thing that a reader should know before quoting this release.",
    ["mart", "topic", "note"],
    {
        "mart": ("The table concerned.", "label"),
        "topic": ("finding, forecast, provisional, modelled, warning or disclosure control.", "label"),
        "note": ("The note.", "text"),
    },
)
# Values are left to quality_findings itself, where disclosure control can reach them.
_FINDINGS = """
    select 'quality_findings', 'finding', message || ' [' || concat_ws(
        '; ', check_name,
        array_to_string(list(distinct area_code order by area_code) filter (area_code is not null)[:8], ', ')
            || case when count(distinct area_code) > 8 then ' and others' else '' end,
        min(period_end) || coalesce(' to ' || nullif(max(period_end), min(period_end)), '')
    ) || ']' || coalesce(' Accepted: ' || accepted_because, '')
    from quality_findings group by check_name, message, accepted_because
"""
_UNCHECKED = (
    "select 'build_status', 'warning', 'This build predates the plausibility checks; run dbt build to apply them'"
)


def status_notes(connection: DuckDBPyConnection, tables: dict[str, Table]) -> list[tuple[str, str, str]]:
    queries = [_FINDINGS]
    if "quality_findings" not in tables:
        add_stand_ins(connection, tables)
        queries.append(_UNCHECKED)
    for name, table in tables.items():
        dates = [column for column in table.key if table.columns[column][1] == "date"]
        if "status" in table.columns and dates:
            what = next((column for column in ("component", "nationality") if column in table.key), "'figures'")
            is_shortest = "period_type in ('month', 'mid_year')" if "period_type" in table.key else "true"
            queries.append(f"""
                select '{name}', status, {what} || ', ' || min({dates[0]}) || ' to ' || max({dates[0]})
                from {name} where status in ('forecast', 'provisional', 'modelled') and {is_shortest}
                group by status, {what if what in table.key else "status"}
            """)
        if name.endswith("_notes"):
            text = "file || ': ' || message" if "file" in table.columns else "message"
            queries.append(f"select '{name}', 'warning', {text} from {name} where severity = 'warning'")
    return connection.sql(" union all ".join(queries)).fetchall()


def add_notes(connection: DuckDBPyConnection, notes: list[tuple[str, str, str]], suppressed: dict[str, int]) -> None:
    notes = notes + [
        (name, "disclosure control", f"{count:,} rows have suppressed figures") for name, count in suppressed.items()
    ]
    connection.execute("create table production_notes (mart varchar, topic varchar, note varchar)")
    if notes:
        connection.executemany(
            "insert into production_notes values (?, ?, ?)",
            sorted(set(notes), key=lambda note: (note[1] != "finding", note)),
        )
