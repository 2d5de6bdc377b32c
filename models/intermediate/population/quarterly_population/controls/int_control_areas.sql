with controls as (
    select distinct
        area_code,
        component,
        direction
    from {{ ref('int_controls') }}
),

lowest as (
    select
        area_code as part_code,
        population,
        case when regexp_full_match(area_code, uk.pattern || '.*') then left(area_code, 1) end as country,
        {{ stable_sum('population', 'partition by country') }} as country_population
    from {{ ref('int_mid_year_totals') }}
    cross join (select {{ uk_area_pattern() }} as pattern) as uk
    where year = latest_year
),

-- A control for more of the UK than is estimated gives each whole country here its usual share.
countries as (
    select
        controls.*,
        parts.countries as country,
        parts.population,
        {{ share_of(
            "case when direction = 'in' then parts.share_in else parts.share_out end", 'area_code, component, direction'
        ) }} as share
    from controls
    inner join {{ ref('uk_codes') }} as nations on controls.area_code = nations.code
    inner join {{ ref('uk_codes') }} as parts on parts.kind = 'country' and contains(nations.countries, parts.countries)
    anti join {{ ref('int_population_rollup') }} using (area_code)
    where controls.component = 'international' and nations.kind in ('kingdom', 'union', 'country')
),

covered as (
    select
        countries.*,
        {{ stable_sum('share', 'partition by area_code, component, direction') }} as coverage
    from countries
    semi join lowest
        on countries.country = lowest.country
        and lowest.country_population >= {{ fitted('whole_nation_share') }} * countries.population
)

select
    controls.*,
    containing.part_code,
    lowest.population,
    1::double as coverage
from controls
inner join {{ ref('int_population_rollup') }} as containing using (area_code)
inner join lowest using (part_code)
union all by name
select
    covered.* exclude (country, population, share),
    lowest.part_code,
    lowest.population
from covered
inner join lowest using (country)
