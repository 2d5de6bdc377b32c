"""Small areas in the report: which are shown, and the outlines of the groups that are made of them."""

from duckdb import DuckDBPyConnection

from popwarehouse.publish.sql import row_count

MOST_SMALL_AREAS = 5_000
"""More would make a page too large to open or to send."""
_GROUPS_OF = "select group_code from area_groups where area_code in"


def choose_areas(connection: DuckDBPyConnection) -> None:
    """Make report_areas: the user's own areas, their small areas, and each group that has one of either."""
    are_shown = row_count(connection, "small_areas") <= MOST_SMALL_AREAS
    connection.execute(f"""
        create temporary table report_areas as
        with own as (
            select area_code from areas where is_my_area
            union select area_code from small_areas where {are_shown}
        )
        from own union {_GROUPS_OF} (from own)
    """)


def left_out(connection: DuckDBPyConnection) -> str | None:
    if (count := row_count(connection, "small_areas")) <= MOST_SMALL_AREAS:
        return None
    return (
        f"The release's tables have {count:,} small areas, which are too many for this page. "
        "To map and profile some, name their authorities in the var my_areas"
    )


def shown_codes(connection: DuckDBPyConnection) -> set[str]:
    return {
        code
        for (code,) in connection.sql(
            "select area_code from small_codes semi join report_areas using (area_code)"
        ).fetchall()
    }


def finest_kind(connection: DuckDBPyConnection) -> str | None:
    query = (
        "select area_type from small_areas semi join report_areas using (area_code) group by all order by -count(*), 1"
    )
    return next((kind for (kind,) in connection.sql(query).fetchall()), None)


def with_groups(connection: DuckDBPyConnection, paths: dict[str, str]) -> dict[str, str]:
    """A group with no boundary of its own, such as a ward, is drawn as its small areas."""
    groups = connection.sql("""
        select group_code, list(distinct area_code order by area_code)
        from area_groups semi join report_areas on group_code = report_areas.area_code
        where geography not like '%deprivation%'
        group by all having min(share) = 1 order by all
    """).fetchall()
    return {
        code: "".join(paths[part] for part in parts) for code, parts in groups if paths.keys() >= set(parts)
    } | paths
