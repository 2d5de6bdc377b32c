{#-
    What the cohort step needs for each of `years`, which are rows of int_cohort_totals. `base` is the official estimate
    that the year rolls from. `corrections` is int_age_corrections, or none for the standard schedules alone.
-#}
{% macro cohort_cells(years, corrections=none) -%}
    with scheduled as (
        select
            years.*,
            bases.sex,
            bases.age,
            bases.population as base,
            bases.at_risk as base_at_risk,
            schedules.fertility,
            least(schedules.risk_of_death * mortality.factor, 1) as risk_of_death,
            schedules.share_of_births,
            schedules.newborn_risk * mortality.factor as newborn_risk,
            schedules.internal_out_rate,
            schedules.international_out_rate,
            -- People move to where others of their age already live.
            schedules.internal_in_rate * bases.settled as internal_in_weight,
            schedules.international_in_rate * bases.settled as international_in_weight,
            {% for flow in popwarehouse.cohort_flows() %} coalesce(events.{{ flow }}, 0) as known_{{ flow }}, {% endfor %}
            {% if corrections is none %}
                'none' as correction_source,
                0::double as own_gain,
                0::double as own_loss_rate
            {% else %}
                case when events.has_migration then 'flows_by_age' else own.correction_source end as correction_source,
                -- A gain is a count and a loss is a rate, so neither can run away.
                bases.population * greatest(1 - 1 / own.correction, 0) as own_gain,
                bases.population * greatest(1 / own.correction - 1, 0) / greatest(bases.at_risk, 1) as own_loss_rate
            {% endif %}
        from {{ years }} as years
        inner join ({{ popwarehouse.cohort_bases(years) }}) as bases
            on years.area_code = bases.area_code and years.base_year = bases.year
        inner join {{ ref('int_cohort_schedules') }} as schedules
            on years.data_to = schedules.data_to and years.year = schedules.year and years.base_year = schedules.base_year
            and bases.sex = schedules.sex and bases.age = schedules.age
        inner join {{ ref('int_local_mortality') }} as mortality
            on years.data_to = mortality.data_to and years.base_year = mortality.base_year
            and years.area_code = mortality.area_code and bases.sex = mortality.sex and bases.age // 10 = mortality.decade
        left join {{ ref('int_cohort_events') }} as events
            on years.data_to = {{ popwarehouse.all_data() }} and years.year = events.year and years.area_code = events.area_code
            and bases.sex = events.sex and bases.age = events.age
        {% if corrections is not none %}
            inner join {{ corrections }} as own
                on own.age_method = 'cohort' and bases.year = own.year and bases.area_code = own.area_code
                and bases.sex = own.sex and bases.age = own.age
        {% endif %}
    )

    {{ popwarehouse.beside_communal('scheduled') }}
{%- endmacro %}


{#-
    The official estimates that `years` roll from. Those outside communal establishments are at risk of leaving, and give
    the profile that arrivals follow.
-#}
{% macro cohort_bases(years) -%}
    select
        year, area_code, sex, age, estimates.population,
        greatest(estimates.population - coalesce(communal.population, 0), 0) as at_home,
        {{ popwarehouse.cohort_at_risk('at_home', 'year, area_code') }} as at_risk,
        -- One more at each age lets the young arrive in a tiny area that has none.
        {{ popwarehouse.smoothed_over_ages('at_home', 'year, area_code', 'age = top_age') }} + 1 as settled
    from {{ ref('int_mid_year_population') }} as estimates
    left join {{ ref('int_communal_population') }} as communal using (year, area_code, sex, age)
    cross join (select max(top_age) as top_age from {{ ref('int_mid_year_totals') }}) as oldest
    semi join (select area_code, base_year as year from {{ years }}) as wanted using (year, area_code)
{%- endmacro %}


{#- One step from the official base, at the totals as they stand. -#}
{% macro cohorts_from_base(years, corrections=none) -%}
    {%- set run = 'data_to, year, area_code' -%}
    {%- set cells = '(select *, base as opening, 1 as recent, 0 as shift from (' ~ popwarehouse.cohort_cells(years, corrections) ~ '))' -%}
    with exposed as materialized ({{ popwarehouse.cohorts_exposed(cells, run) }})

    select * from ({{ popwarehouse.cohorts_stepped('exposed', run) }})
{%- endmacro %}
