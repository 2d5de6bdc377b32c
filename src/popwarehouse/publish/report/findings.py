from popwarehouse.inputs.faults import listed
from popwarehouse.publish.labels import in_words
from popwarehouse.publish.report.parts import Point, Query, Section, table

_MOST_POINTS = 5


def _sentence(message: str) -> str:
    return in_words(message[:1].upper() + message[1:]) + ("" if message.endswith((".", "?")) else ".")


def section(query: Query) -> Section:
    rows = query("""
        select coalesce(coalesce(area_name, area_code) || coalesce(' (' || breakdown || ')', ''), breakdown, '') as figure,
            strftime(period_end, '%B %Y') as period,
            format('{:.3g}', value) as value_found,
            concat_ws(' and ', format('at least {:.3g}', expected_low), format('at most {:.3g}', expected_high)) as expected,
            message || coalesce('. Accepted: ' || accepted_because, '') as finding
        from quality_findings left join dim_area using (area_code)
        where area_code is null or area_code not in (select area_code from areas where not is_my_area)
        order by severity, period_end desc, check_name, area_code, breakdown
    """)
    rows = rows.assign(figure=rows["figure"].map(in_words), finding=rows["finding"].map(_sentence))
    points = []
    for finding, alike in list(rows.groupby("finding", sort=False))[:_MOST_POINTS]:
        places = listed([each for each in alike["figure"].unique() if each], limit=3)
        points.append(Point(f"{places}: {finding[0].lower()}{finding[1:]}" if places else finding))
    if (others := rows["finding"].nunique() - _MOST_POINTS) > 0:
        points.append(Point(f"Other kinds of finding, in the table below: {others}."))
    figures = table(
        f"All findings ({len(rows):,})", "Each lies outside what demography or its own history allows.", rows
    )
    return Section("Quality findings", figures, points=points)
