import altair as alt

from popwarehouse.publish.report.parts import COLOURS, HEIGHT, WIDE, Query, Section, chart, dates, table, with_band

_COMPONENTS = ["births", "deaths", "internal", "international", "other"]


def section(query: Query) -> Section:
    areas = query(
        "select area_code, area_name from areas semi join population_components using (area_code) order by level, 2, 1"
    )
    chosen = alt.param(name="area", value=areas["area_code"].iloc[0] if len(areas) else "")

    def picked(base: alt.Chart) -> alt.Chart:
        return base.transform_filter("datum.area_code === area").properties(width=WIDE, height=HEIGHT)

    def totals(base: alt.Chart) -> alt.LayerChart:
        status = alt.Color(
            "status:N",
            scale=alt.Scale(domain=["observed", "provisional", "forecast"], range=[COLOURS[0], COLOURS[1], COLOURS[3]]),
        )
        points = (
            picked(base)
            .mark_circle(size=60, opacity=1)
            .encode(
                dates("quarter_end"),
                alt.Y("people:Q"),
                status,
                tooltip=["quarter_end:N", alt.Tooltip("people:Q", format=","), "status:N"],
            )
        )
        return (with_band(picked(base), dates("quarter_end"), "people", "People") + points).add_params(chosen)

    def components(base: alt.Chart) -> alt.Chart:
        bars = picked(base).transform_fold([*_COMPONENTS], as_=["component", "people"]).mark_bar()
        colour = alt.Color("component:N", scale=alt.Scale(domain=_COMPONENTS))
        return bars.encode(
            alt.X("quarter:O", title=None),
            alt.Y("people:Q", title="People"),
            colour,
            tooltip=["component:N", "people:Q"],
        ).add_params(chosen)

    def pyramid(base: alt.Chart) -> alt.LayerChart:
        sided = picked(base).transform_calculate(
            now="datum.sex === 'male' ? -datum.latest : datum.latest",
            then="datum.sex === 'male' ? -datum.first : datum.first",
        )
        ages = alt.Y("age_group:N", title="Age", sort=alt.EncodingSortField("age_from", op="min", order="descending"))
        axis = alt.Axis(labelExpr="format(abs(datum.value), '~s')", title="People")
        bars = sided.mark_bar().encode(
            alt.X("now:Q", axis=axis), ages, color="sex:N", tooltip=["age_group:N", "latest:Q"]
        )
        return (bars + sided.mark_tick(color=COLOURS[3], thickness=2).encode(alt.X("then:Q"), ages)).add_params(chosen)

    quarters = query("""
        select area_code, quarter_end, year(quarter_end) || ' Q' || quarter(quarter_end) as quarter, status,
            closing_population as people, lower_95, upper_95, births, -deaths as deaths, net_internal_migration as internal,
            net_international_migration as international, other_change as other
        from population_components left join (select quarter_end, area_code, lower_95, upper_95 from population_intervals)
            using (quarter_end, area_code)
        order by 1, 2
    """)
    ages = query("""
        select area_code, sex, age_group, age_from, arg_max_null(population, quarter_end) as latest,
            arg_min_null(population, quarter_end) as first
        from population_estimates group by all order by all
    """)
    backtest = query("""
        select year::varchar as mid_year, age_method, components as kind_of_components,
            100 * sum(abs(total_error)) / sum(official_population) as total_error_percent,
            100 * sum(absolute_error_by_age) / sum(official_population) as error_by_age_percent
        from population_backtest where is_lowest_area and age_method <> 'totals_only'
            and year = (select max(year) from population_backtest)
        group by all order by kind_of_components, error_by_age_percent
    """)
    figures = [
        *chart(
            "Population",
            "At each quarter's end, with its 95% interval.",
            quarters[["area_code", "quarter_end", "status", "people", "lower_95", "upper_95"]],
            totals,
        ),
        *chart(
            "Components of change", "Migration is net.", quarters[["area_code", "quarter", *_COMPONENTS]], components
        ),
        *chart("Age and sex", "Bars are the latest quarter. Orange marks are the first estimate.", ages, pyramid),
        *table("Back-test", "The latest mid-year estimate, from the year before, over all lowest areas.", backtest),
    ]
    return Section("Population", figures, list(areas.itertuples(index=False)))
