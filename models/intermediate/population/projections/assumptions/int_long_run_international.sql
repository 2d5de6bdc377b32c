{% set years_back, enough_years = 15, 8 %}

with areas as (
    select * from {{ ref('int_projection_areas') }}
),

measured as (
    select
        area_code,
        {{ year_to_june('period_end') }} as year,
        {{ stable_sum("case when direction = 'in' then people end") }} as immigration,
        {{ stable_sum("case when direction = 'out' then people end") }} as emigration
    from {{ ref('int_known_flows') }}
    inner join areas using (area_code)
    where flow = 'international' and people is not null and year(period_end) > areas.base_year - {{ years_back }}
    group by area_code, {{ year_to_june('period_end') }}, periods_per_year
    having count(distinct period_end) = periods_per_year and immigration + emigration is not null
    qualify periods_per_year = max(periods_per_year) over (partition by area_code, year)
),

-- Where only a control gives the flows, the nowcast's years are all that there is.
years as (
    select * from measured
    union all
    select
        area_code,
        year,
        international_in as immigration,
        international_out as emigration
    from {{ ref('int_projection_past_years') }}
    anti join measured using (area_code)
    where international_in + international_out is not null
),

kingdom as (
    select
        year(period_end) as year,
        arg_max(estimate, published) filter (where direction = 'in') as immigration,
        arg_max(estimate, published) filter (where direction = 'out') as emigration
    from {{ ref('int_official_migration') }}
    where nationality = 'total' and month(period_end) = 6
        and year(period_end) > (select max(base_year) from areas) - {{ years_back }}
    group by all
),

-- Medians pass over a surge that lasts for under half of the years.
usual as (
    select
        median(kingdom.emigration) + median(kingdom.immigration - kingdom.emigration) as immigration,
        median(kingdom.emigration) as emigration
    from kingdom
    having count(kingdom.immigration - kingdom.emigration) >= {{ enough_years }}
),

histories as (
    select
        area_code,
        areas.nation,
        count(*) as years,
        median(years.emigration) as own_out,
        greatest(own_out + median(years.immigration - years.emigration), 0) as own_in,
        median(years.immigration * usual.immigration / nullif(kingdom.immigration, 0)) as scaled_in,
        median(years.emigration * usual.emigration / nullif(kingdom.emigration, 0)) as scaled_out,
        case
            when count(*) >= {{ enough_years }} then 'own_history'
            when areas.nation <> 'all' and scaled_in + scaled_out is not null then 'national_history'
            else 'short_history'
        end as basis
    from years
    inner join areas using (area_code)
    left join kingdom using (year)
    left join usual on true
    group by area_code, areas.nation
)

select
    area_code,
    basis,
    case basis
        when 'own_history' then own_in
        when 'national_history' then scaled_in
        -- A few years cannot show whether they are a surge, so immigration is held to its usual multiple of emigration.
        else own_in * least(
                coalesce(
                    {{ fitted('usual_immigrants_per_emigrant') }}
                    * nullif({{ stable_sum('own_out', 'partition by nation, basis') }}, 0)
                    / nullif({{ stable_sum('own_in', 'partition by nation, basis') }}, 0), 1
                ), 1
            )
    end as international_in,
    case when basis = 'national_history' then scaled_out else own_out end as international_out
from histories
