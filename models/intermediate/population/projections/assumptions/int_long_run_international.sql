{% set years_back = setting('migration_years') %}
{% set enough_years = [years_back, 8] | min %}
{% set alike = 'partition by nation, basis' %}

-- Flows from before the latest census are left out, as they are from the nowcast.
with measured as (
    select
        area_code,
        {{ year_to_june('period_end') }} as year,
        {{ stable_sum("case when direction = 'in' then people end") }} as immigration,
        {{ stable_sum("case when direction = 'out' then people end") }} as emigration
    from (
        select * from {{ ref('int_known_flows') }}
        where flow = 'international' and people is not null
        qualify coalesce(census_base = max(census_base) over (partition by area_code), true)
    ) as known
    group by area_code, {{ year_to_june('period_end') }}, periods_per_year
    having count(distinct period_end) = periods_per_year and immigration + emigration is not null
    qualify periods_per_year = max(periods_per_year) over (partition by area_code, year)
),

nowcast as (
    select
        area_code,
        year,
        international_in as immigration,
        international_out as emigration,
        is_measured
    from {{ ref('int_projection_past_years') }}
    where international_in + international_out is not null
),

-- Where only a control gives the flows, the nowcast's years are all that there is.
years as (
    select * from measured
    qualify year > max(year) over (partition by area_code) - {{ years_back }}
    union all
    select * exclude (is_measured) from nowcast
    anti join measured using (area_code)
),

kingdom as (
    select
        year(period_end) as year,
        arg_max(estimate, published) filter (where direction = 'in') as immigration,
        arg_max(estimate, published) filter (where direction = 'out') as emigration
    from {{ ref('int_official_migration') }}
    where nationality = 'total' and month(period_end) = 6
    group by year(period_end)
),

-- Medians pass over a surge that lasts for under half of the years.
usual as (
    select
        median(kingdom.emigration) + median(kingdom.immigration - kingdom.emigration) as immigration,
        median(kingdom.emigration) as emigration
    from kingdom
    where year > (select max(latest.year) from kingdom as latest) - {{ years_back }}
    having count(kingdom.immigration - kingdom.emigration) >= {{ enough_years }}
),

-- Each area's part of the UK's usual flows, as its part was in the latest year that both have measured.
scaled as (
    select
        area_code,
        arg_max(own.immigration * usual.immigration / nullif(kingdom.immigration, 0), year) as scaled_in,
        arg_max(own.emigration * usual.emigration / nullif(kingdom.emigration, 0), year) as scaled_out
    from (
        select * exclude (is_measured) from nowcast
        where is_measured
        union all
        select * from measured
        anti join nowcast using (area_code, year)
    ) as own
    inner join kingdom using (year)
    cross join usual
    group by area_code
),

histories as (
    select
        area_code,
        areas.nation,
        median(years.emigration) as own_out,
        greatest(own_out + median(years.immigration - years.emigration), 0) as own_in,
        any_value(scaled.scaled_in) as scaled_in,
        any_value(scaled.scaled_out) as scaled_out,
        case
            when areas.nation <> 'all' and any_value(scaled.scaled_in + scaled.scaled_out) is not null
                then 'national_history'
            when count(*) >= {{ enough_years }} then 'own_history'
            else 'short_history'
        end as basis
    from years
    inner join {{ ref('int_projection_areas') }} as areas using (area_code)
    left join scaled using (area_code)
    group by area_code, areas.nation
),

nations as (
    select
        *,
        {{ stable_sum('own_in', alike) }} as all_in,
        {{ stable_sum('own_out', alike) }} as all_out,
        case when basis = 'national_history' then {{ stable_sum('scaled_out', alike) }} else all_out end
            as national_out,
        case basis
            when 'national_history' then {{ stable_sum('scaled_in', alike) }}
            when 'own_history' then all_in
            -- A few years may be a surge, so immigration is held to its usual multiple of emigration.
            else least(usual_ratio * nullif(all_out, 0), all_in)
        end as national_in,
        -- In the long run an area's emigration follows its immigration. What the nation has beyond that falls where
        -- net immigration has been high.
        coalesce(least(national_in / nullif(all_in, 0), national_out / nullif(all_out, 0)), 1) as followed
    from histories
    cross join (select {{ fitted('usual_immigrants_per_emigrant') }} as usual_ratio) as constants
)

select
    area_code,
    basis,
    national_in * {{ share_of('own_in', 'nation, basis') }} as international_in,
    own_out * followed + (national_out - all_out * followed)
    * {{ share_of('greatest(own_in - own_out, 0)', 'nation, basis') }} as international_out
from nations
