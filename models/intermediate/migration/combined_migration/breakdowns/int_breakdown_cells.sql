{% set cell = 'country, reason, sex, age, area_code' %}

with totals as (
    select * from {{ ref('int_breakdown_totals') }}
),

records as (
    select
        source,
        nationality,
        direction,
        -- A tax year stands for the year that ends in the June after it.
        case when source = 'rapid' then year(month) + 1 else {{ year_to_june('month') }} end as record_year,
        {{ cell }},
        sum(people) as people,
        sum(sum(people)) over (partition by source, nationality, direction, record_year) as records_in_year
    from {{ ref('int_record_events') }}
    group by source, nationality, direction, record_year, {{ cell }}
),

-- RAPID sees few of the latest year's emigrants, so such a year borrows from the nearest one that is well covered.
record_years as (
    select
        totals.*,
        covered.record_year,
        case when totals.source = 'border' then 1 else (totals.people - totals.under_16) / covered.records_in_year end
            as scale
    from totals
    inner join (
        select distinct
            source,
            nationality,
            direction,
            record_year,
            records_in_year
        from records
    ) as covered using (source, nationality, direction)
    where covered.records_in_year > 0 and (totals.source = 'rapid' or covered.record_year = totals.year)
    qualify row_number() over (
            partition by totals.year, totals.direction, totals.nationality
            order by
                covered.records_in_year < totals.people / 4, abs(covered.record_year - totals.year), covered.record_year
        ) = 1
),

parts as (
    select
        record_years.year,
        direction,
        nationality,
        {{ cell }},
        true as is_counted,
        records.people * record_years.scale as people,
        true as is_record
    from record_years
    inner join records using (source, nationality, direction, record_year)
    union all by name
    select
        {{ year_to_june('month') }} as year,
        direction,
        nationality,
        nullif(category, 'all') as reason,
        {{ final_year_change() }} as people,
        true as is_record
    from {{ ref('int_applied_proportions') }}
    where source = 'border' and draw = 0 and is_applied
    union all by name
    select
        {{ year_to_june('month') }} as year,
        direction,
        nationality,
        {{ cell }},
        true as is_counted,
        people,
        true as is_record
    from {{ ref('int_final_year_cases') }}
    union all by name
    select
        {{ year_to_june('quarter_end') }} as year,
        direction,
        nationality,
        reason,
        true as is_counted,
        people,
        true as is_record
    from {{ ref('stg_unrecorded_migrants') }}
    where nationality in (
            select nationality from totals
            where source = 'border'
        )
    union all by name
    select
        year,
        direction,
        nationality,
        ages.age,
        under_16 / 16 as people,
        false as is_record
    from totals
    cross join range(16) as ages (age)
    where under_16 > 0
)

select
    year,
    direction,
    nationality,
    case when is_counted then coalesce(country, 'unknown') end as country,
    reason,
    sex,
    {{ age_group_from('age', setting('migration_age_groups')) }} as age_from,
    area_code,
    is_record,
    {{ stable_sum('parts.people') }} as people
from parts
semi join totals using (year, direction, nationality)
group by all
