{% set series = indicator_series() %}
{% set alike = series ~ ', nation, from_year, year' %}

with areas as (
    select * from {{ ref('int_checked_years') }}
    where year = latest_year
),

counts as (
    select
        *,
        sex = 'persons' and age_from = 0 and age_to = 125 as is_of_everyone
    from {{ ref('int_indicator_counts') }}
    where count > 0
),

-- An indicator with ages is set against the people of those ages, in the years that have them.
of_ages as (
    select
        counts.* exclude (count, is_of_everyone),
        {{ stable_sum('estimates.population') }} as population
    from counts
    inner join areas using (area_code)
    inner join {{ ref('int_mid_year_estimates') }} as estimates
        on counts.year = estimates.year and counts.area_code = estimates.area_code
        and counts.sex in ('persons', estimates.sex) and estimates.age between counts.age_from and counts.age_to
    where not counts.is_of_everyone and counts.year >= areas.census_year
    group by all
),

paired as (
    select
        counts.*,
        areas.* exclude (year, area_code, population),
        nullif(if(counts.is_of_everyone, years.population, of_ages.population), 0) as official,
        coalesce(official, areas.population) as population
    from counts
    left join of_ages using ({{ series }}, area_code, year)
    inner join areas using (area_code)
    left join {{ ref('int_checked_years') }} as years on counts.area_code = years.area_code and counts.year = years.year
    where official is not null or (counts.is_of_everyone and counts.year > areas.latest_year)
),

changes as (
    select
        *,
        lag(year) over run as from_year,
        ln(count / lag(count) over run) as growth,
        ln(official / lag(official) over run) as official_growth
    from paired
    window run as (partition by {{ series }}, area_code order by year)
    qualify from_year is not null
),

-- A new boundary or a cleaned list moves one area's count, and no people. An area alone has nothing to be set against.
judged as (
    select
        changes.*,
        exp((growth - median(growth) over (partition by {{ alike }})) / (year - from_year)) - 1 as jump,
        jump not between limits.warning_low - limits.allowance / pow(count, limits.power)
        and limits.warning_high + limits.allowance / pow(count, limits.power) as is_step
    from changes
    inner join {{ ref('plausibility_limits') }} as limits on limits.check_name = 'indicator_step'
    qualify count(*) over (partition by {{ alike }}) > 1
)

select
    * exclude (growth, official),
    {{ less_mean('if(is_step, null, growth)', alike) }} as lead,
    {{ less_mean('if(is_step, null, growth - official_growth)', alike) }} as gap
from judged
