import altair as alt

from popwarehouse.publish.report.parts import (
    COLOURS,
    HEIGHT,
    NARROW,
    WIDE,
    Query,
    Section,
    chart,
    dates,
    table,
    with_band,
)

# The total where there is one, and otherwise each nationality.
_WIDEST = "qualify nationality = 'total' or not bool_or(nationality = 'total') over ()"


def _by_direction(layers: alt.LayerChart) -> alt.FacetChart:
    return (
        layers.properties(width=NARROW, height=HEIGHT)
        .facet(alt.Facet("flow:N", title=None, sort=alt.EncodingSortField("place", op="min")), columns=3)
        .resolve_scale(y="independent")
    )


def _fan(base: alt.Chart) -> alt.FacetChart:
    survey = base.mark_circle(color=COLOURS[3], size=14).encode(dates("day"), alt.Y("survey_estimate:Q"))
    return _by_direction(with_band(base, dates("day"), "estimate", "People") + survey)


def _waterfall(base: alt.Chart) -> alt.FacetChart:
    bars = base.mark_bar().encode(
        alt.Y("step:N", title=None, sort=alt.EncodingSortField("step_order", op="min")),
        alt.X("before:Q", title="People"),
        x2="running_total:Q",
        color=alt.Color("effect:N", scale=alt.Scale(domain=["total", "adds", "removes"])),
        tooltip=["step:N", alt.Tooltip("people:Q", format=",")],
    )
    return (
        bars.properties(width=WIDE - 50)
        .facet(alt.Facet("flow:N", title=None), columns=2)
        .resolve_scale(x="independent", y="independent")
    )


def section(query: Query) -> Section:
    flow = "nationality || ', ' || direction as flow, list_position(['in', 'out', 'net'], direction) as place"
    years = query(
        f"select period_end as day, {flow}, estimate, lower_95, upper_95 from migration_headline where period_type = 'year' {_WIDEST} order by all"
    )
    months = query(f"""
        select month as day, {flow}, estimate, lower_95, upper_95, survey_estimate from migration_modelled
        where month > (select max(month) - interval 6 year from migration_modelled) {_WIDEST} order by all
    """)
    steps = query(f"""
        with latest as (
            from (from migration_waterfall where direction <> 'net' {_WIDEST})
            qualify period_end = max(period_end) over (partition by nationality)
        )
        select nationality || ', ' || direction || ', year to ' || period_end as flow, step_order, replace(step, '_', ' ') as step,
            people, running_total - people as before, running_total,
            case when step_order = 1 then 'total' when people > 0 then 'adds' else 'removes' end as effect
        from latest where people <> 0
        union all
        select distinct nationality || ', ' || direction || ', year to ' || period_end, 99, 'estimate', estimate, 0, estimate, 'total'
        from latest order by all
    """)
    benchmark = query("""
        select direction, nationality, 100 * mean_absolute_percentage_error as error_percent
        from migration_model_benchmark where years = 'all' order by all
    """)
    figures = [
        *chart(
            "Headline estimates",
            "Rolling years, with 95% intervals.",
            years,
            lambda base: _by_direction(with_band(base, dates("day"), "estimate", "People")),
        ),
        *chart("From raw count to estimate", "Each adjustment in the latest year.", steps, _waterfall),
        *chart("State space model", "Months, with 95% intervals. Dots are the survey's own figures.", months, _fan),
        *table(
            "Back-test",
            "Mean absolute error of forecasts up to four months ahead by trend and seasons alone.",
            benchmark,
        ),
    ]
    return Section("Migration", figures)
