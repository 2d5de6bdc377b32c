{#-
    Each quarter's people by single age, from the cohort step's years. A cohort has had the part of each flow that its
    area has had by then, and an even part of the rest of its change. A finalised year ends on the official ages.
-#}
{% macro cohort_quarters(official, totals, history, forward) -%}
    {%- set flows = popwarehouse.cohort_flows() -%}
    {%- set run = 'quarter_end, area_code' -%}
    with years as (
        select * from {{ forward }}
        inner join (
            select year, area_code, sex, age, correction_source from {{ popwarehouse.area_batch(ref('int_nowcast_cells')) }}
        ) as sources using (year, area_code, sex, age)
        union all by name
        select history.*, official.population, 'same_year' as correction_source
        from {{ history }} as history
        inner join {{ official }} as official using (year, area_code, sex, age)
        where not history.is_repeat
    ),

    cohorts as (
        select
            *,
            population - aged - {{ popwarehouse.net_of_flows() }} as rest,
            coalesce(lag(opening, 1, 0) over (partition by year, area_code, sex order by age) / nullif(aged, 0), sign(age))
                as younger_share
        from years
    ),

    progress as (
        select
            quarter_end, area_code, year, quarter_number, totals.closing_population,
            {% for flow in flows %}
                coalesce(
                    {{ popwarehouse.stable_sum('planned.' ~ flow, 'partition by area_code, year order by quarter_end') }}
                    / nullif({{ popwarehouse.stable_sum('planned.' ~ flow, 'partition by area_code, year') }}, 0),
                    quarter_number / 4
                ) as {{ flow }}{{ ',' if not loop.last }}
            {% endfor %}
        from {{ ref('int_quarterly_change') }} as planned
        left join (select quarter_end, area_code, closing_population from {{ totals }}) as totals using (quarter_end, area_code)
        where data_to = {{ popwarehouse.all_data() }}
        qualify closing_population is not null and not (is_finalised and quarter_number = 4)
    ),

    so_far as (
        select
            quarter_end, area_code, sex, age, quarter_number, closing_population, correction_source, younger_share,
            greatest(aged + {{ popwarehouse.net_of_flows('cohorts.{0} * progress.{0}') }} + rest * quarter_number / 4, 0) as cohort
        from cohorts
        inner join progress using (year, area_code)
    ),

    -- The shares are those of share_of, joined back because its window would sort every row again.
    by_age as materialized (
        select *, {{ popwarehouse.ages_within_year('cohort', 'younger_share', 'quarter_number / 4', run) }} as people
        from so_far
    )

    select
        quarter_end, area_code, sex, age,
        closing_population * coalesce(people / nullif(everyone, 0), 1 / cells) as population,
        correction_source
    from by_age
    inner join (
        select {{ run }}, {{ popwarehouse.stable_sum('people') }} as everyone, count(*) as cells from by_age group by all
    ) as wholes using ({{ run }})
{%- endmacro %}
