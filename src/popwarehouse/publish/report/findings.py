"""Doubtful figures, in a reader's words. Advice on the inputs is left to the build's own summary."""

from popwarehouse.publish.report.parts import Point, Query, Section, table

_MOST_POINTS = 5
_TITLE = "Quality findings"


def section(query: Query) -> Section:
    kinds = query("select note from production_notes where topic = 'finding' order by position")["note"]
    if kinds.empty:
        return Section(_TITLE, [])
    points = [Point(note) for note in kinds[:_MOST_POINTS]]
    if (others := len(kinds) - _MOST_POINTS) > 0:
        points.append(Point(f"Other kinds of finding, in the table below: {others}."))
    rows = query("""
        select message || coalesce(' Accepted: ' || accepted_because, '') as finding
        from quality_findings
        where severity <> 'info' and (area_code is null or area_code not in (select area_code from areas where not is_my_area))
        order by severity, period_end desc, check_name, area_code, breakdown
    """)
    caption = "Each lies outside what demography or its own history allows."
    return Section(_TITLE, table(f"All findings ({len(rows):,})", caption, rows), points=points)
