{% set most_areas_named = 4 %}

with ancestors as (
    select * from {{ ref('int_area_ancestors') }}
),

countries as (
    select
        code as country_code,
        countries as initial
    from {{ ref('uk_codes') }}
    where kind = 'country'
),

-- Step 1: the ground that each census covers.
census_areas as (
    select distinct
        census_year as year,
        area_code
    from {{ ref('stg_census_estimates') }}
),

-- A census table has no hierarchy, and its authorities may since have merged, so countries are known by their counts.
countries_counted_whole as (
    select
        census_areas.year,
        countries.country_code,
        countries.initial
    from census_areas
    inner join {{ ref('uk_codes') }} as tiers
        on tiers.kind = 'tier' and regexp_full_match(census_areas.area_code, tiers.code || '[0-9]{6}')
    inner join countries on tiers.countries = countries.initial
    group by census_areas.year, countries.country_code, countries.initial, tiers.code, tiers.fewest
    having count(*) >= tiers.fewest
),

census_ground as (
    select distinct
        census_areas.year,
        coalesce(counted.country_code, census_areas.area_code) as area_code
    from census_areas
    left join countries_counted_whole as counted
        on census_areas.year = counted.year and left(census_areas.area_code, 1) = counted.initial
),

-- Step 2: the areas of the mid-year estimates that can be set beside it.
latest_census as (
    select area_code from census_ground
    qualify year = max(year) over ()
),

estimated_areas as (
    select distinct
        year,
        area_code
    from {{ ref('int_mid_year_estimates') }}
),

-- Editions can cover different countries, and an area that comes or goes would pass for migration.
estimated_every_year as (
    select * from estimated_areas
    qualify count(*) over (partition by area_code) = count(distinct year) over ()
),

overlapping_the_census as (
    select inside.area_code from ancestors as inside
    semi join latest_census on inside.ancestor_code = latest_census.area_code
    union
    select around.ancestor_code from ancestors as around
    semi join latest_census using (area_code)
    union
    -- An official code shows its country, even where `areas` lists none.
    select estimated_areas.area_code from estimated_areas
    inner join countries on regexp_full_match(estimated_areas.area_code, countries.initial || '[0-9]{8}')
    semi join latest_census on countries.country_code = latest_census.area_code
),

-- Like is compared with like, so the estimates keep to the census's ground if they have any of it.
comparable_estimates as (
    select
        year,
        area_code,
        area_code in (select area_code from overlapping_the_census) as is_in_census
    from estimated_every_year
    qualify is_in_census or not bool_or(is_in_census) over ()
),

stock_areas as (
    select
        'census' as source,
        year,
        area_code
    from census_ground
    union all
    select
        'mid_year_estimates' as source,
        year,
        area_code
    from comparable_estimates
),

-- Step 3: a name for each stock's ground, from the widest areas that it covers whole.
lowest_areas as (
    select
        *,
        count(*) over (partition by ancestor_code) as parts
    from ancestors
    where area_code not in (
            select parents.ancestor_code from ancestors as parents
            where parents.distance > 0
        )
),

whole_areas as (
    select
        stock_areas.source,
        stock_areas.year,
        containing.ancestor_code
    from stock_areas
    inner join lowest_areas on stock_areas.area_code = lowest_areas.ancestor_code
    inner join lowest_areas as containing on lowest_areas.area_code = containing.area_code
    group by stock_areas.source, stock_areas.year, containing.ancestor_code
    having count(distinct lowest_areas.area_code) = max(containing.parts)
),

widest as (
    select
        stock_areas.*,
        coalesce(arg_max(whole_areas.ancestor_code, ancestors.distance), stock_areas.area_code) as whole_code
    from stock_areas
    left join ancestors on stock_areas.area_code = ancestors.area_code
    left join whole_areas
        on stock_areas.source = whole_areas.source
        and stock_areas.year = whole_areas.year
        and ancestors.ancestor_code = whole_areas.ancestor_code
    group by stock_areas.source, stock_areas.year, stock_areas.area_code
),

named as (
    select
        widest.source,
        widest.year,
        case
            when count(distinct widest.whole_code) > {{ most_areas_named }}
                then count(distinct widest.whole_code) || ' areas'
            else {{ listed('coalesce(nations.name, areas.area_name, widest.whole_code)') }}
        end as coverage
    from widest
    left join {{ ref('uk_codes') }} as nations
        on widest.whole_code = nations.code and nations.kind in ('kingdom', 'union', 'country')
    left join {{ ref('int_areas') }} as areas on widest.whole_code = areas.area_code
    group by widest.source, widest.year
)

select
    stock_areas.*,
    named.coverage
from stock_areas
inner join named using (source, year)
