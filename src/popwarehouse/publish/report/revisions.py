from typing import Any

import pandas as pd

from popwarehouse.publish.report import population_revisions
from popwarehouse.publish.report.headline_revisions import (
    SINCE,
    between_releases,
    between_vintages,
    figure_of,
    sentence,
)
from popwarehouse.publish.report.parts import Figure, Point, Query, Section, readable, table

_MOST_AREAS, _MOST_FIGURES, _MOST_LEADS = 5, 15, 2


def _largest(query: Query, revised: pd.DataFrame) -> list[Point]:
    def explained(row: Any) -> str:
        if row.subject == "population_components":
            causes = population_revisions.with_causes(query)
            for own in causes[(causes["area_code"] == row.area_code) & (causes["period"] == row.period)].itertuples():
                return population_revisions.sentence(own)
        return sentence(row)

    return [Point(explained(row)) for row in revised.drop_duplicates(["subject", "measure"]).itertuples()]


def _of_the_top_area(query: Query, revised: pd.DataFrame, told: list[Point]) -> list[Point]:
    """The largest revision may be of the base, which leaves that of the forecast untold."""
    codes = list(revised.loc[revised["subject"] == "population_components", "area_code"][:1])
    found = population_revisions.for_profiles(query, codes[0]) if codes else []
    return [Point(text) for _, text in found if Point(text) not in told]


def _listed(title: str, revised: pd.DataFrame) -> list[Figure]:
    rows = [
        (figure_of(row), row.earlier_value, row.value, row.revision) for row in revised[:_MOST_FIGURES].itertuples()
    ]
    return table(title, "In people.", pd.DataFrame(rows, columns=["figure", "was", "now", "revision"]))


def _counts(query: Query, previous: int) -> list[Point]:
    changed = query(f"""
        select split_part(mart, '_', 1) as subject, count(*) filter (revision <> 0) as revised, count(*) filter (revision = 0) as firmer
        from {SINCE} group by all order by all
    """)
    return [
        Point(
            f"Since release {previous}, the number of {row.subject} figures revised is {row.revised:,}."
            + (f" Another {row.firmer:,} changed only their status." if row.firmer else "")
        )
        for row in changed.itertuples()
    ] or [Point(f"No figure has been revised since release {previous}.")]


def _details(query: Query) -> list[Figure]:
    largest = query(f"""
        select area_name as area, strftime(period, '%B %Y') as date, upper(status[1]) || status[2:] as status,
            earlier_value as was, value as now,
            100 * revision / nullif(earlier_value, 0) as revision_percent
        from {SINCE} inner join dim_area using (area_code)
        where mart = 'population_components' and measure = 'closing_population' and revision <> 0
            and area_code in (select area_code from report_years where is_lowest_area)
        qualify row_number() over (partition by area_code order by abs(revision_percent) desc, period desc) = 1
        order by abs(revision_percent) desc, area_code limit {_MOST_AREAS}
    """)
    summary = query("""
        select mart as figures_in, measure, age_of_estimate as earlier_releases_before, figures as compared, mean_revision,
            mean_absolute_revision
        from revision_summary
    """)
    return [
        *table("The largest revisions to an area's population", "As a share of the earlier figure.", largest),
        *table(
            "The usual size of a revision",
            "Against every earlier release, by how many had carried the figure before that one.",
            readable(summary, "figures_in", "measure"),
        ),
    ]


def section(query: Query) -> Section:
    previous = query("select previous_release from release_info")["previous_release"].dropna()
    ours, theirs = between_releases(query), between_vintages(query)
    # A new vintage that has revised the headline since the last release is one piece of news.
    is_told = (theirs["subject"] == "ips_monthly") & (ours["subject"] == "migration_headline").any()
    own = _largest(query, ours)
    points = [*own, *_of_the_top_area(query, ours, own), *_largest(query, theirs[~is_told])]
    figures = [
        *_listed("The largest revisions of headline figures", ours),
        *_listed("The largest revisions in the publishers' latest vintages", theirs),
    ]
    if previous.empty:
        first = "none of its own figures" if points else "nothing"
        points.append(Point(f"This is the first release, so {first} has been revised."))
    else:
        points += _counts(query, previous.iloc[0])
        figures += _details(query)
    # ONS's workbook always holds revisions, which are no news of the figures made here.
    leads = own or _largest(query, theirs[theirs["subject"] == "ips_monthly"])
    return Section("Revisions", figures, points=points, leads=leads[:_MOST_LEADS])
