with paths as (
    select
        *,
        {{ birth_groups('country_of_birth') }} as birth_group
    from {{ ref('int_population_by_birth') }}
),

containing as (
    select
        *,
        count(*) over (partition by ancestor_code) as parts
    from {{ ref('int_area_ancestors') }}
    where area_code in (select area_code from paths)
),

summed as (
    select
        paths.period_end,
        containing.ancestor_code as area_code,
        containing.distance = 0 as is_lowest_area,
        paths.birth_group as country_of_birth,
        paths.path,
        {{ complete_sum('paths.population') }} as population,
        {{ shared_label('paths.basis') }} as basis,
        {{ complete_sum("case when paths.country_of_birth = 'eu' then paths.population else 0 end") }} as eu_born
    from paths
    inner join containing using (area_code)
    where paths.birth_group is not null
    group by paths.period_end, containing.ancestor_code, is_lowest_area, paths.birth_group, paths.path
    having count(*) = max(containing.parts) * case paths.birth_group when 'total' then 3 when 'non_uk' then 2 else 1 end
),

-- The two groups have a tau each, so a sum of both takes every pair of their paths.
intervals as (
    select
        period_end,
        area_code,
        country_of_birth,
        quantile_cont(summed.population - summed.eu_born + other.eu_born, [0.025, 0.975]) as limits
    from summed
    inner join summed as other using (period_end, area_code, country_of_birth)
    where summed.path >= 0 and other.path >= 0 and summed.basis not in ('known', 'carried') and country_of_birth <> 'uk'
        and (summed.path = other.path or country_of_birth in ('non_uk', 'total'))
    group by period_end, area_code, country_of_birth
),

estimates as (
    select
        summed.*,
        intervals.limits
    from summed
    left join intervals using (period_end, area_code, country_of_birth)
    where summed.path = -1
)

select
    this_year.period_end,
    this_year.area_code,
    areas.area_name,
    this_year.is_lowest_area,
    this_year.country_of_birth,
    this_year.population,
    this_year.limits[1] as lower_95,
    this_year.limits[2] as upper_95,
    this_year.population - last_year.population as annual_change,
    annual_change / nullif(last_year.population, 0) as growth_rate,
    this_year.basis,
    {{ data_origin() }} as data_origin
from estimates as this_year
inner join {{ ref('int_areas') }} as areas on this_year.area_code = areas.area_code
left join estimates as last_year
    on this_year.area_code = last_year.area_code
    and this_year.country_of_birth = last_year.country_of_birth
    and this_year.period_end = {{ quarters_after('last_year.period_end', 4) }}
