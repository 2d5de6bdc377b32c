{% set year = 'series range interval 11 month preceding' %}

with containing as (
    select * from {{ ref('int_population_rollup') }}
    where area_code in (select area_code from {{ ref('stg_population_by_birth') }})
),

-- The quarterly population starts at its first base. Before then, counts and annual components are used as it would.
candidates as (
    {% for flow in ['births', 'deaths'] %}
        select
            '{{ flow }}' as flow,
            quarter_end,
            area_code,
            {{ flow }} as people,
            coalesce({{ flow }}_status = 'forecast', false) as is_extrapolated,
            1 as preference
        from {{ ref('int_population_totals') }}
        union all
        select
            '{{ flow }}' as flow,
            last_day(make_date(
                annual.year - cast(seasons.calendar_quarter > 2 as integer), 3 * seasons.calendar_quarter, 1
            )) as quarter_end,
            annual.area_code,
            annual.{{ flow }} * seasons.share as people,
            false as is_extrapolated,
            3 as preference
        from {{ ref('int_annual_components') }} as annual
        inner join {{ ref('int_seasonal_profile') }} as seasons on seasons.series = '{{ flow }}'
        union all
    {% endfor %}
    select
        flow,
        quarter_end,
        area_code,
        people,
        false as is_extrapolated,
        2 as preference
    from {{ ref('int_vital_totals') }}
),

-- A year that starts before all of them takes the same quarters of the year after.
with_year_before as (
    select * from candidates
    union all
    select
        * replace (
            {{ quarters_after('quarter_end', -4) }} as quarter_end,
            true as is_extrapolated,
            preference + 3 as preference
        )
    from candidates
    where not is_extrapolated
),

chosen as (
    select * from with_year_before
    where people is not null
    qualify row_number() over (
            partition by flow, quarter_end, area_code order by is_extrapolated, preference
        ) = 1
),

-- Rolling quarters end in any month, so each calendar quarter's change is spread over its three.
monthly as (
    select
        containing.area_code,
        last_day(chosen.quarter_end - to_months(months.earlier)) as period_end,
        {{ stable_sum("if(chosen.flow = 'births', chosen.people, -chosen.people)") }} / 3 as natural_change,
        bool_or(chosen.is_extrapolated) as is_extrapolated
    from chosen
    inner join containing on chosen.area_code = containing.part_code
    cross join (values (0), (1), (2)) as months (earlier)
    group by all
    having count(*) = 2 * max(containing.parts)
),

derived as (
    select
        area_code,
        period_end,
        {{ stable_sum('natural_change', year) }} as natural_change,
        bool_or(is_extrapolated) over ({{ year }}) as is_extrapolated
    from monthly
    window series as (partition by area_code order by date_trunc('month', period_end))
    qualify count(*) over ({{ year }}) = 12
)

select
    area_code,
    period_end,
    coalesce(supplied.natural_change, derived.natural_change) as natural_change,
    case
        when supplied.natural_change is not null then 'supplied_natural_change'
        when derived.is_extrapolated then 'extrapolated_natural_change'
        else 'derived_natural_change'
    end as basis
from {{ ref('stg_natural_change') }} as supplied
full join derived using (area_code, period_end)
