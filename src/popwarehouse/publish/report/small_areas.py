"""Small areas in the report: which are shown, and the groups that are made of them."""

from duckdb import DuckDBPyConnection

from popwarehouse.publish.sql import first_column, row_count

MOST_SMALL_AREAS = 5_000
"""More would make a page too large to open or to send."""
_SHOWN = "select area_code from small_codes semi join report_areas using (area_code)"


def choose_areas(connection: DuckDBPyConnection) -> None:
    """Make report_areas: the user's own areas, their small areas, and each group that has one of either."""
    are_shown = row_count(connection, "small_areas") <= MOST_SMALL_AREAS
    connection.execute(f"""
        create temporary table report_areas as
        with own as (
            select area_code from areas where is_my_area
            union select area_code from small_areas where {are_shown}
        )
        from own union select group_code from area_groups where area_code in (from own)
    """)


def left_out(connection: DuckDBPyConnection) -> str | None:
    if (count := row_count(connection, "small_areas")) <= MOST_SMALL_AREAS:
        return None
    return (
        f"The release's tables have {count:,} small areas, which are too many for this page. "
        "To map and profile some, name their authorities in the var my_areas"
    )


def shown_codes(connection: DuckDBPyConnection) -> set[str]:
    return set(first_column(connection, _SHOWN))


def finest_kind(connection: DuckDBPyConnection) -> str | None:
    kinds = "select area_type from small_areas semi join report_areas using (area_code) group by all"
    return next(iter(first_column(connection, f"{kinds} order by -count(*), 1")), None)


def neighbourhoods(connection: DuckDBPyConnection) -> dict[str, object]:
    """Each group's small areas, those groups that small areas do not make up exactly, and the national deciles."""
    groups = connection.sql(f"""
        select group_code, list(distinct area_code order by area_code), min(share) < 1 or count(*) > count(small_areas.area_code)
        from area_groups left join small_areas using (area_code)
        where group_code in ({_SHOWN})
        group by group_code order by group_code
    """).fetchall()
    deciles = connection.sql("""
        select area_code, deprivation_decile from dim_area semi join report_areas using (area_code)
        where deprivation_decile is not null order by area_code
    """).fetchall()
    summed = first_column(connection, "select area_code from small_codes anti join small_areas using (area_code)")
    return {
        "members": {code: parts for code, parts, _ in groups},
        "cutGroups": [code for code, _, is_cut in groups if is_cut],
        "summedGroups": sorted(set(summed) & {code for code, _, _ in groups}),
        "deciles": dict(deciles),
    }
