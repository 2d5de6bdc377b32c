{{ config(tags=['census']) }}

with supplied as (
    select * from {{ ref('int_graduated_estimates') }}
)

select * from supplied
union all by name
select
    years.year,
    years.area_code,
    ages.sex,
    ages.age,
    ages.population
    * case when years.is_restated then coalesce(years.population / nullif(years.stated_population, 0), 1) else 1 end
        as population,
    ages.census_base,
    ages.former_areas,
    case when years.is_restated then 'restated' else 'official' end as basis,
    ages.source_file,
    ages.source_line
from {{ ref('int_restated_years') }} as years
inner join {{ ref('int_edition_ages') }} as ages on years.area_code = ages.area_code and years.ages_from = ages.year
where years.population is not null and years.year not in (select year from supplied)
