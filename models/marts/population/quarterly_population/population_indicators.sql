with by_age as (
    select
        ages.quarter_end,
        members.area_code,
        ages.age,
        {{ stable_sum('members.share * ages.population') }} as people,
        {{ stable_sum('people', 'partition by ages.quarter_end, members.area_code order by ages.age') }} as up_to_age
    from {{ ref('int_population_by_age') }} as ages
    inner join {{ ref('int_population_members') }} as members on ages.area_code = members.part_code
    where month(ages.quarter_end) = 6
    group by ages.quarter_end, members.area_code, ages.age
),

junes as (
    select * from {{ ref('int_area_quarters') }}
    where month(quarter_end) = 6
),

structures as (
    select
        quarter_end,
        area_code,
        -- People are taken to be spread evenly over their year of age.
        arg_min(age + 1 - (up_to_age - junes.population / 2) / people, age) filter (
            where up_to_age >= junes.population / 2 and people > 0 and age < top.top_age
        ) as median_age,
        {{ stable_sum('case when age < 16 then people end') }} as children,
        nullif({{ stable_sum('case when age between 16 and 64 then people end') }}, 0) as working_age,
        {{ stable_sum('case when age >= 65 then people end') }} as older
    from by_age
    inner join junes using (quarter_end, area_code)
    cross join (select max(top_age) as top_age from {{ ref('int_age_bands') }}) as top
    where junes.has_ages
    group by quarter_end, area_code
),

-- Spreading a year's total over its quarters makes them provisional, but leaves the year as it was supplied.
firmness as (
    select
        {{ year_to_june('quarter_end') }} as year,
        area_code,
        {{ weakest_status("case when basis = 'annual_total' then 'observed' else status end") }} as status
    from {{ ref('int_flows') }}
    where data_to = {{ all_data() }} and people is not null
    group by all
),

rolled as (
    select * from ({{ yearly_totals() }})
    left join firmness using (year, area_code)
    where is_whole
),

-- Years before the quarters start have their components as published.
lowest_years as (
    select * from rolled
    union all by name
    select
        * replace (coalesce(revision, 0) as revision),
        'observed' as status
    from {{ ref('int_annual_components') }}
    anti join rolled using (year, area_code)
),

changes as (
    select
        {{ mid_year('lowest_years.year') }} as quarter_end,
        members.area_code,
        {{ complete_sum('share * births') }} as births,
        {{ complete_sum('share * deaths') }} as deaths,
        {{ complete_sum('share * (internal_in - internal_out)') }} as net_internal_migration,
        {{ complete_sum('share * (international_in - international_out)') }} as net_international_migration,
        {{ complete_sum('share * revision') }} as revision,
        {{ weakest_status('lowest_years.status') }} as components_status
    from lowest_years
    inner join {{ ref('int_population_members') }} as members on lowest_years.area_code = members.part_code
    group by lowest_years.year, members.area_code
    having count(*) = max(members.parts)
),

opened as (
    select
        *,
        case when year(quarter_end) = year(lag(quarter_end) over series) + 1 then lag(population) over series end
            as opening_population
    from junes
    window series as (partition by area_code order by quarter_end)
),

years as (
    select
        opened.*,
        structures.* exclude (quarter_end, area_code),
        changes.* exclude (quarter_end, area_code),
        population - opening_population - births + deaths - revision
        - coalesce(net_internal_migration, 0) - coalesce(net_international_migration, 0) as other_change
    from opened
    left join structures using (quarter_end, area_code)
    left join changes
        on opened.quarter_end = changes.quarter_end and opened.area_code = changes.area_code
        and opened.opening_population is not null
)

select
    quarter_end as period_end,
    area_code,
    area_name,
    is_lowest_area,
    population,
    median_age,
    case when older is not null then children / working_age end as child_dependency_ratio,
    older / working_age as old_age_dependency_ratio,
    (children + older) / working_age as dependency_ratio,
    opening_population,
    births,
    deaths,
    net_internal_migration,
    net_international_migration,
    other_change,
    population / nullif(opening_population, 0) - 1 as growth_rate,
    (births - deaths) / nullif(opening_population, 0) as natural_change_rate,
    net_internal_migration / nullif(opening_population, 0) as internal_migration_rate,
    net_international_migration / nullif(opening_population, 0) as international_migration_rate,
    other_change / nullif(opening_population, 0) as other_change_rate,
    status,
    components_status,
    basis,
    break_in_total as series_break,
    {{ data_origin() }} as data_origin,
    revision,
    revision / nullif(opening_population, 0) as revision_rate,
    -- A publisher's interval that had to be moved or stretched, as around a revised total, is no longer its own.
    (
        select count(*) > 0 from {{ ref('stg_edition_intervals') }} as issued
        where issued.area_code = years.area_code and issued.year = year(years.quarter_end)
            and abs(issued.lower_95 - years.population * (1 - years.error_below)) < 0.5
            and abs(issued.upper_95 - years.population * (1 + years.error_above)) < 0.5
    ) as has_published_interval
from years
