{% set most_years = 50 %}

with workbooks as (
    select
        area_code as path_code,
        area_name,
        countries,
        base_year,
        variant,
        source_file,
        {{ stable_sum('value') }} as population
    from {{ ref('int_national_projections') }}
    where measure = 'population' and year = base_year
    group by area_code, area_name, countries, base_year, variant, source_file
    qualify row_number() over (partition by path_code order by base_year desc, variant <> 'principal', variant asc) = 1
),

estimated as (
    select
        totals.area_code,
        totals.population,
        totals.top_age,
        max(totals.year) over () as base_year,
        (
            select year(estimate_to) - cast(month(estimate_to) < 6 as integer) from {{ ref('int_population_horizon') }}
        ) as nowcast_year,
        countries.code as country_code,
        countries.countries as country_letter,
        true as has_estimates
    from {{ ref('int_mid_year_totals') }} as totals
    left join {{ ref('uk_codes') }} as countries
        on countries.kind = 'country' and regexp_full_match(totals.area_code, countries.countries || '[0-9]{8}')
    where totals.year = totals.latest_year
),

-- An area follows the newest workbook that covers it, and then the narrowest.
areas as (
    select
        estimated.* exclude (country_letter),
        coalesce(workbooks.path_code, 'default') as path_code,
        workbooks.base_year as path_base_year,
        workbooks.variant as path_variant,
        workbooks.source_file as path_file,
        workbooks.population as path_population
    from estimated
    left join workbooks on contains(workbooks.countries, estimated.country_letter)
    qualify
        row_number() over (
            partition by estimated.area_code order by workbooks.base_year desc, length(workbooks.countries) asc
        ) = 1
    union all by name
    -- With no estimates at all, a workbook's own country is projected from its own base.
    select
        path_code as area_code,
        area_name,
        population,
        105 as top_age,
        base_year,
        base_year as nowcast_year,
        path_code as country_code,
        false as has_estimates,
        path_code,
        base_year as path_base_year,
        variant as path_variant,
        source_file as path_file,
        population as path_population
    from workbooks
    where not exists (select 1 from estimated)
    qualify base_year = max(base_year) over ()
)

select
    * exclude (country_code, path_population, base_year),
    cast(case
        when {{ project_to() }} <= base_year
            then error('The var project_to must be after the latest mid-year estimate, which is for ' || base_year)
        when {{ project_to() }} > base_year + {{ most_years }}
            then error('The var project_to may be {{ most_years }} years past mid-' || base_year || ' at most')
        when nowcast_year < base_year
            then error('A projection continues the estimates, so estimate_to must be ' || base_year || '-Q2 or later')
        else base_year
    end as integer) as base_year,
    coalesce(country_code, 'all') as nation,
    -- The two differ by a few years' growth, and England and Wales are 89% of the UK.
    coalesce({{ stable_sum('population', 'partition by path_code') }} > 0.93 * path_population, false)
        as is_whole_country,
    -- Whether nearly all who move house stay among these areas. With other codes and no flows, that is assumed.
    has_estimates and count(*) over () > 1 and (
        is_closed
        or {{ stable_sum('case when country_code is not null then population else 0 end', '') }}
        > 0.75 * (select sum(population) from {{ ref('uk_codes') }})
        or (country_code is null and not exists (
            select 1 from {{ ref('int_known_flows') }}
            where flow = 'internal' and people is not null
        ))
    ) as is_self_contained
from areas
cross join (
    select coalesce(bool_or(is_closed), false) as is_closed from {{ ref('int_internal_system') }}
) as moves
where {{ project_to() }} is not null
