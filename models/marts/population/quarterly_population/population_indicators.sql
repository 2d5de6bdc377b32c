with members as (
    select * from {{ ref('int_population_members') }}
),

by_age as (
    select
        ages.quarter_end,
        members.area_code,
        ages.age,
        {{ stable_sum('members.share * ages.population') }} as people
    from {{ ref('int_population_by_age') }} as ages
    inner join members on ages.area_code = members.part_code
    where month(ages.quarter_end) = 6
    group by all
),

running as (
    select
        *,
        {{ stable_sum('people', 'partition by quarter_end, area_code order by age') }} as up_to_age
    from by_age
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
    from running
    inner join junes using (quarter_end, area_code)
    cross join (select max(top_age) as top_age from {{ ref('int_age_bands') }}) as top
    group by quarter_end, area_code
),

changes as (
    select
        {{ mid_year('totals.year') }} as quarter_end,
        members.area_code,
        {{ stable_sum('case when quarter_number = 1 then share * opening_population end') }} as opening_population,
        {{ complete_sum('share * births') }} as births,
        {{ complete_sum('share * deaths') }} as deaths,
        {{ complete_sum('share * (internal_in - internal_out)') }} as net_internal_migration,
        {{ complete_sum('share * (international_in - international_out)') }} as net_international_migration
    from {{ ref('int_population_totals') }} as totals
    inner join members on totals.area_code = members.part_code
    group by totals.year, members.area_code
    having count(*) = 4 * max(members.parts)
),

-- Spreading a year's total over its quarters makes them provisional, but leaves the year as it was supplied.
firmness as (
    select
        {{ mid_year(year_to_june('flows.quarter_end')) }} as quarter_end,
        members.area_code,
        {{ weakest_status("case when flows.basis = 'annual_total' then 'observed' else flows.status end") }}
            as components_status
    from {{ ref('int_flows') }} as flows
    inner join members on flows.area_code = members.part_code
    where flows.data_to = {{ all_data() }} and flows.people is not null
    group by all
),

years as (
    select
        *,
        population - opening_population - births + deaths
        - coalesce(net_internal_migration, 0) - coalesce(net_international_migration, 0) as other_change
    from junes
    inner join structures using (quarter_end, area_code)
    left join changes using (quarter_end, area_code)
    left join firmness using (quarter_end, area_code)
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
    case when opening_population is not null then components_status end as components_status,
    basis,
    break_in_total as series_break,
    {{ data_origin() }} as data_origin
from years
