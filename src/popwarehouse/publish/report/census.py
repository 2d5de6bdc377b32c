from collections.abc import Iterator

from popwarehouse.publish.report.parts import Point, Query, Section, plot, readable
from popwarehouse.publish.report.words import interval, people

_ABOUT = (
    "A census tends to miss more young men than young women, which shows as too few men for every 100 women at those ages. "
    "The charts set that ratio beside other sources, and the gap suggests how many men were missed."
)


def _points(query: Query) -> Iterator[Point]:
    totals = query("from census_adjustment_total where male_adjustment is not null order by census_year desc limit 1")
    for row in totals.itertuples():
        effect = "adding" if row.male_adjustment >= 0 else "a change of"
        text = f"The check of sex ratios suggests {effect} {people(row.male_adjustment)} men"
        text += f" {'to' if row.male_adjustment >= 0 else 'in'} the {row.census_year} census{interval(row)}."
        is_noise = row.is_beyond_sampling_noise is False
        yield Point(text + (" Sampling noise alone could explain that." if is_noise else ""), "Estimated")


def section(query: Query) -> Section:
    ratios = query("""
        with latest as (from census_sex_ratios where age < 70 qualify year = max(year) over (partition by source))
        select source || ' ' || year as series, age as x, sex_ratio as y from latest
        union all
        select 'births and deaths alone', age, natural_sex_ratio from census_natural_sex_ratio
        where age < 70 qualify year = max(year) over ()
        order by all
    """)
    study = query("""
        with latest as (from census_sex_ratio_adjustment where age_from < 65 qualify census_year = max(census_year) over ())
        select 'Census' as series, age_from as x, census_sex_ratio as y from latest
        union all by name
        select 'Study' as series, age_from as x, ls_sex_ratio as y, ls_sex_ratio_lower_95 as lower, ls_sex_ratio_upper_95 as upper
        from latest
        union all by name
        select 'Weighted target' as series, age_from as x, target_sex_ratio as y from latest
        order by series, x
    """)
    # The mid-year estimates are always a source, and alone they are no check of a census.
    if ratios["series"].nunique() < 2:
        ratios = ratios.head(0)
    figures = [
        *plot(
            "lines",
            "Men per 100 women, by source",
            "Each source's latest year. The ratios are worked out here from each source's counts.",
            readable(ratios, "series"),
            unit="decimal",
            xTitle="Age",
        ),
        *plot(
            "lines",
            "The census against the longitudinal study",
            "Men per 100 women. The study follows a sample of people between censuses. The target is worked out here.",
            study,
            unit="decimal",
            xTitle="Lowest age of the group",
        ),
    ]
    return Section("Census", figures, points=list(_points(query)), about=_ABOUT)
