from popwarehouse.publish.labels import label
from popwarehouse.publish.report.parts import Point, Query, Section, table
from popwarehouse.publish.report.words import day, people, percent, place

_SINCE = "(from revisions where earlier_release = (select previous_release from release_info))"
_MOST_AREAS = 5


def _cause(code: str) -> str:
    earlier, _, now = code.partition("_to_")
    named = {"rebased": "It rests on a newer official estimate", "revised": "Its inputs or settings changed"}
    return named.get(code) or f"It was {earlier}, and is now {now}"


def section(query: Query) -> Section:
    previous = query("select previous_release from release_info")["previous_release"].dropna()
    if previous.empty:
        return Section("Revisions", [], points=[Point("This is the first release, so nothing has been revised.")])
    totals = f"""
        from {_SINCE} inner join dim_area using (area_code)
        where mart = 'population_components' and measure = 'closing_population' and revision <> 0
    """
    points = [
        Point(
            f"The population of {place(row.area_name)} on {day(row.period)} is revised {'up' if row.revision > 0 else 'down'} by "
            f"{people(abs(row.revision))}{f' ({percent(row.revision / row.earlier_value)})' if row.earlier_value else ''}, "
            f"from {people(row.earlier_value)} to {people(row.value)}. {_cause(row.cause)}."
        )
        for row in query(
            f"{totals} and area_code in (from report_leading) order by period desc, value desc, area_code limit 1"
        ).itertuples()
    ]
    changed = query(f"""
        select split_part(mart, '_', 1) as subject, count(*) filter (revision <> 0) as revised, count(*) filter (revision = 0) as firmer
        from {_SINCE} group by all order by all
    """)
    for row in changed.itertuples():
        text = f"Since release {previous.iloc[0]}, the number of {row.subject} figures revised is {row.revised:,}."
        points.append(Point(text + (f" Another {row.firmer:,} changed only their status." if row.firmer else "")))
    largest = query(f"""
        select area_name as area, strftime(period, '%B %Y') as date, earlier_value as was, value as now,
            100 * revision / nullif(earlier_value, 0) as revision_percent
        {totals} and area_code in (select area_code from report_years where is_lowest_area)
        qualify row_number() over (partition by area_code order by abs(revision_percent) desc, period desc) = 1
        order by abs(revision_percent) desc, area_code limit {_MOST_AREAS}
    """)
    summary = query("""
        select mart as figures_in, measure, age_of_estimate as earlier_releases_before, figures as compared, mean_revision,
            mean_absolute_revision
        from revision_summary
    """)
    figures = [
        *table("The largest revisions to an area's population", "As a share of the earlier figure.", largest),
        *table(
            "The usual size of a revision",
            "Against every earlier release, by how many had carried the figure before that one.",
            summary.assign(figures_in=summary["figures_in"].map(label), measure=summary["measure"].map(label)),
        ),
    ]
    unchanged = [Point(f"No figure has been revised since release {previous.iloc[0]}.")]
    return Section("Revisions", figures, points=points or unchanged)
