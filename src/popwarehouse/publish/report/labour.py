import altair as alt

from popwarehouse.publish.report.parts import COLOURS, HEIGHT, NARROW, Query, Section, chart, dates, with_band


def _before_and_after(base: alt.Chart) -> alt.FacetChart:
    born = alt.Y("country_of_birth:N", title="Born")
    rule = base.mark_rule(color=COLOURS[0]).encode(
        alt.X("lower:Q", title=None, scale=alt.Scale(zero=False)), born, x2="upper:Q"
    )
    points = base.transform_fold(["before", "after"], as_=["weights", "figure"]).mark_point(
        filled=True, size=80, opacity=1
    )
    layers = rule + points.encode(alt.X("figure:Q"), born, color="weights:N", shape="weights:N", tooltip=["figure:Q"])
    return (
        layers.properties(width=NARROW)
        .facet(alt.Facet("measure:N", title=None), columns=3)
        .resolve_scale(x="independent")
    )


def _by_birth(base: alt.Chart) -> alt.FacetChart:
    layers = with_band(base, dates("period_end"), "population", "People").properties(width=NARROW, height=HEIGHT)
    return layers.facet(alt.Facet("born:N", title=None), columns=3).resolve_scale(y="independent")


def section(query: Query) -> Section:
    estimates = query("""
        select replace(measure, '_rate', ' rate, %') as measure, country_of_birth, if(measure like '%rate', 100, 1) as scale,
            scale * previous_estimate as before, scale * estimate as after,
            after - 1.96 * scale * standard_error as lower, after + 1.96 * scale * standard_error as upper
        from labour_market_estimates
        where age_group = '16-64' and sex = 'all' and area_code = 'all'
            and measure in ('employed', 'employment_rate', 'unemployment_rate')
        qualify period_end = max(period_end) over () order by all
    """)
    populations = query("""
        select period_end, country_of_birth || ', ' || area_name as born, population, lower_95, upper_95
        from labour_population_by_birth semi join (from areas where level = 0) using (area_code)
        where country_of_birth in ('uk', 'eu', 'non_eu') order by all
    """)
    growth = query("""
        select period_end, nationality, 100 * payroll_growth as growth from labour_rti_growth
        where rti_model = 'national' and estimator = 'adjusted' order by all
    """)

    def lines(base: alt.Chart) -> alt.Chart:
        return (
            base.mark_line()
            .encode(dates("period_end"), alt.Y("growth:Q", title="%"), color="nationality:N")
            .properties(height=HEIGHT)
        )

    figures = [
        *chart(
            "Before and after reweighting",
            "Ages 16 to 64 in the latest period. Lines are 95% intervals on the new weights.",
            estimates,
            _before_and_after,
        ),
        *chart(
            "Population by country of birth",
            "Known figures, then estimates from payroll growth.",
            populations,
            _by_birth,
        ),
        *chart("Payroll growth", "Year on year, less that of UK nationals.", growth, lines),
    ]
    return Section("Labour", figures)
