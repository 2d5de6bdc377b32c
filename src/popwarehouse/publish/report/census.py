import altair as alt

from popwarehouse.publish.report.parts import COLOURS, HEIGHT, WIDE, Query, Section, chart


def _ratio(name: str) -> alt.Y:
    return alt.Y(f"{name}:Q", title="Men per 100 women", scale=alt.Scale(zero=False))


def _sources(base: alt.Chart) -> alt.Chart:
    dash = alt.condition("datum.source === 'natural'", alt.value([5, 3]), alt.value([1, 0]))
    lines = base.mark_line().encode(alt.X("age:Q", title="Age"), _ratio("ratio"), color="source:N", strokeDash=dash)
    return lines.properties(width=WIDE, height=HEIGHT)


def _study(base: alt.Chart) -> alt.LayerChart:
    age = alt.X("age_from:Q", title="Age group, from")
    band = base.mark_area(opacity=0.15, color=COLOURS[1]).encode(age, _ratio("lower"), y2="upper:Q")
    lines = base.transform_fold(["census", "study", "target"], as_=["source", "ratio"]).mark_line(point=True)
    return (band + lines.encode(age, _ratio("ratio"), color="source:N")).properties(width=WIDE, height=HEIGHT)


def section(query: Query) -> Section:
    ratios = query("""
        with latest as (from census_sex_ratios where age < 70 qualify year = max(year) over (partition by source))
        select source || ' ' || year as source, age, sex_ratio as ratio from latest
        union all
        select 'natural', age, natural_sex_ratio from census_natural_sex_ratio where age < 70 qualify year = max(year) over ()
        order by all
    """)
    study = query("""
        select age_from, census_sex_ratio as census, ls_sex_ratio as study, target_sex_ratio as target,
            ls_sex_ratio_lower_95 as lower, ls_sex_ratio_upper_95 as upper
        from census_sex_ratio_adjustment where age_from < 65 qualify census_year = max(census_year) over () order by all
    """)
    figures = [
        *chart(
            "Sex ratios",
            "Each source's latest year. A dashed line is what births and deaths alone would give.",
            ratios,
            _sources,
        ),
        *chart(
            "The census against the longitudinal study",
            "With the study's 95% interval, and the weighted target.",
            study,
            _study,
        ),
    ]
    return Section("Census", figures)
