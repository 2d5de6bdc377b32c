with figures as (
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
    where area_code in (select area_code from figures)
),

summed as (
    select
        figures.period_end,
        containing.ancestor_code as area_code,
        containing.distance = 0 as is_lowest_area,
        figures.birth_group as country_of_birth,
        {{ complete_sum('figures.population') }} as population,
        case
            when figures.birth_group = 'uk' and bool_or(figures.basis = 'extrapolated_natural_change')
                and count(figures.population) = count(*) then 'extrapolated_natural_change'
            else {{ shared_label('figures.basis') }}
        end as basis
    from figures
    inner join containing using (area_code)
    where figures.birth_group is not null
    group by figures.period_end, containing.ancestor_code, is_lowest_area, figures.birth_group
    having
        count(*) = max(containing.parts) * case figures.birth_group when 'total' then 3 when 'non_uk' then 2 else 1 end
),

-- Errors with one cause add up before they are squared.
causes as (
    select
        errors.period_end,
        containing.ancestor_code as area_code,
        wider.birth_group as country_of_birth,
        {{ stable_sum('errors.people') }} as people
    from {{ ref('int_birth_group_errors') }} as errors
    cross join {{ birth_groups('errors.country_of_birth') }} as wider (birth_group)
    inner join containing using (area_code)
    group by errors.period_end, containing.ancestor_code, wider.birth_group, errors.cause, errors.shared_by
),

errors as (
    select
        period_end,
        area_code,
        country_of_birth,
        sqrt({{ stable_sum('pow(people, 2)') }}) as standard_error
    from causes
    group by period_end, area_code, country_of_birth
),

estimates as (
    select
        summed.*,
        -- Growth compounds, so the interval is symmetric in logs.
        exp(1.96 * errors.standard_error / nullif(summed.population, 0)) as reach
    from summed
    left join errors using (period_end, area_code, country_of_birth)
)

select
    this_year.period_end,
    this_year.area_code,
    areas.area_name,
    this_year.is_lowest_area,
    this_year.country_of_birth,
    this_year.population,
    this_year.population / this_year.reach as lower_95,
    this_year.population * this_year.reach as upper_95,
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
