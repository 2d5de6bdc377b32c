-- One row per area, band and line on its chart. The rows with no band are of infants.
-- ONS's line is its newest principal projection for the area.
-- The 2022-based subnational projections have none, and ONS uses the migration category variant in its place.
with own as (
    select * from population_projection_bands
    where sex = 'persons'
),

bands as (
    select distinct
        band,
        age_from,
        age_to
    from own
    -- Planners use the school ages where they are there.
    where band not in ('0 to 15', '0 to 17', '18+') or '5 to 10' not in (select listed.band from own as listed)
),

-- One sex alone is not the area's population.
newest as (
    select
        area_code,
        publication,
        base_year,
        variant
    from population_official_projections
    where (variant = 'principal' or (publication, variant) = ('subnational', 'migration_category'))
        and area_code in (select area_code from own)
    group by area_code, publication, base_year, variant
    having count(distinct sex) = 2 or bool_and(sex = 'persons')
    qualify row_number() over (
            partition by area_code order by base_year desc, publication asc, variant <> 'principal'
        ) = 1
),

figures as (
    select * from own
    semi join bands using (band)
    union all by name
    select
        area_code,
        bands.*,
        'ONS, ' || base_year || '-based' || if(variant = 'principal', '', ' migration category variant') as scenario,
        official.year,
        sum(official.population) as population
    from population_official_projections as official
    inner join newest using (area_code, publication, base_year, variant)
    inner join bands on official.age between bands.age_from and coalesce(bands.age_to, 999)
    where official.year <= (select max(year) from own)
    group by all
    -- A band that ends within ONS's open age cannot be had from it.
    having coalesce(max(bands.age_to), 0) < 90
    -- These are not drawn. ONS's local projections have no births, so babies under one stand for them on both sides.
    union all by name
    select
        area_code,
        'principal' as scenario,
        year,
        if(count(population) = 2, sum(population), null) as population
    from population_projections
    semi join newest using (area_code)
    where age = 0 and scenario = 'principal'
    group by area_code, year
    union all by name
    select
        area_code,
        'ONS' as scenario,
        year,
        if(count(population) = count(*), sum(population), null) as population
    from population_official_projections
    semi join newest using (area_code, publication, base_year, variant)
    where age = 0
    group by area_code, year
)

select
    area_code,
    band,
    scenario,
    min(year) as first_year,
    list(round(population)::bigint order by year) as people,
    list(round(lower_95)::bigint order by year) filter (where scenario = 'principal') as lower_95,
    list(round(upper_95)::bigint order by year) filter (where scenario = 'principal') as upper_95,
    row_number() over (
        order by
            area_code, age_from > 0 or age_to is not null, age_from, age_to, band,
            scenario <> 'principal', starts_with(scenario, 'ONS, '), scenario
    ) as position
from figures
semi join report_areas using (area_code)
group by area_code, band, age_from, age_to, scenario
