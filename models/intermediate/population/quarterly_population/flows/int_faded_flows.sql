{% set nation_year = 'partition by data_to, year, nation' %}
{% set abroad = "case when flow = 'international' and direction = '{}' then people end" %}

with flows as (
    select
        planned.*,
        quarters.year,
        quarters.base_year,
        usual.* exclude (base_year, area_code),
        {{ setting('forecast_method') == 'pooled' }} and not quarters.is_finalised and planned.status = 'forecast'
        and planned.control_area is null as is_free,
        quarters.year - coalesce({{ year_to_june('planned.last_period') }}, quarters.base_year) as years_on
    from {{ ref('int_planned_flows') }} as planned
    inner join {{ ref('int_population_quarters') }} as quarters using (data_to, area_code, quarter_end)
    left join {{ ref('int_usual_growth') }} as usual using (base_year, area_code)
),

-- No surge in the UK has lasted, so immigration beyond its usual multiple of emigration fades from the second year.
surges as (
    select
        *,
        case
            when is_free and is_whole_nation and flow = 'international' and direction = 'in'
                then people * greatest(
                        1 - {{ fitted('usual_immigrants_per_emigrant') }}
                        * {{ stable_sum(abroad.format('out'), nation_year) }}
                        / nullif({{ stable_sum(abroad.format('in'), nation_year) }}, 0), 0
                    )
            else 0
        end as surge
    from flows
)

select
    * replace (
        people - surge * (1 - pow({{ fitted('migration_persistence') }}, greatest(years_on - 1, 0))) as people
    )
from surges
