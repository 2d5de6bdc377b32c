{% set years_of_flows = 10 %}

with totals as (
    select
        year,
        area_code,
        coalesce(estimates.population, series.population) as population,
        case
            when estimates.basis <> 'restated' then estimates.census_base
            else series.census_base
        end as census_base,
        max(case when estimates.population is not null then year end) over (partition by area_code) as latest_year,
        min(case when estimates.population is not null then year end) over (partition by area_code) as first_year
    from (
        select
            year,
            area_code,
            max(census_base) as census_base,
            max(basis) as basis,
            {{ stable_sum('population') }} as population
        from {{ ref('int_mid_year_estimates') }}
        group by year, area_code
    ) as estimates
    full join {{ ref('int_official_totals') }} as series using (year, area_code)
    qualify year <= latest_year
),

-- A figure on an older census differs by a rebasing. With no census_base, the first estimate is taken to be a census.
years as (
    select
        *,
        arg_max(census_base, year) over (partition by area_code) as latest_base,
        coalesce(latest_base, first_year) as census_year
    from totals
    qualify coalesce(census_base = latest_base, true)
),

-- The roll drifts with the errors of its migration, which last from year to year.
drifts as (
    select
        area_code,
        sqrt(
            {% for flow in migration_flows() %}
                {% set rate = stable_sum(flow ~ ' / nullif(population, 0)') ~ ' / count(' ~ flow ~ ')' %}
                {{ '+' if not loop.first }} pow({{ setting(flow.split('_')[0] ~ '_error') }} * {{ rate }}, 2)
            {% endfor %}
        ) as own_drift
    from {{ ref('int_annual_components') }}
    inner join totals using (year, area_code)
    where year > latest_year - {{ years_of_flows }}
    group by area_code
)

select
    year,
    area_code,
    if(regexp_full_match(area_code, {{ uk_area_pattern() }}), area_code[1], 'all') as nation,
    census_year,
    latest_year,
    population,
    coalesce(drifts.own_drift, usual_drift) as drift,
    -- This is the labour paper's half where the roll drifts as fast as an indicator does.
    drift * drift / (drift * drift + indicator_drift * indicator_drift) as doubt
from years
left join drifts using (area_code)
cross join (select {{ fitted('usual_roll_drift') }} as usual_drift, {{ fitted('indicator_drift') }} as indicator_drift)
