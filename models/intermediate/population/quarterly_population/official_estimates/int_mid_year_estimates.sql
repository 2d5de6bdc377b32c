{{ config(tags=['census']) }}

{% set whole = 'partition by years.year, years.area_code' %}

with cells as (
    select
        years.year,
        years.area_code,
        ages.* exclude (year, area_code, edition),
        years.is_restated,
        years.stated_population,
        case when years.is_restated then years.population - years.stated_population else 0 end as revision,
        years.census_base = ages.census_base as is_same_base,
        schedules.international_in as migration_rate,
        {{ stable_sum('ages.population * schedules.international_in', whole) }} as migrants
    from {{ ref('int_restated_years') }} as years
    inner join {{ ref('int_edition_ages') }} as ages
        on years.area_code = ages.area_code and years.year = ages.year
    inner join {{ ref('standard_schedules') }} as schedules
        on ages.sex = schedules.sex and least(ages.age, 90) = schedules.age
    where years.population is not null
        and years.year not in (select year from {{ ref('int_graduated_estimates') }})
),

-- Between censuses, births and deaths are counted, so a revision is of migration. It may take half of an age at most.
-- The rest of it, and all of a rebasing, is spread over everyone.
revised as (
    select
        *,
        case
            when is_same_base and migrants > 0
                then greatest(revision, -migrants / 2 / max(migration_rate) over (partition by year, area_code))
            else 0
        end as migration,
        population * (1 + coalesce(migration * migration_rate / nullif(migrants, 0), 0)) as with_migration
    from cells
)

select * from {{ ref('int_graduated_estimates') }}
union all by name
select
    year,
    area_code,
    sex,
    age,
    with_migration * coalesce((stated_population + revision) / nullif(stated_population + migration, 0), 1)
        as population,
    census_base,
    former_areas,
    case when is_restated then 'restated' else 'official' end as basis,
    source_file,
    source_line
from revised
