-- What the records say of who each year's migrants are. It is the sum of five parts, each with the traits that it has.
-- Those that it lacks are null, and the breakdown's fit shares them out.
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
    inner join records as covered using (source, nationality, direction)
    where covered.records_in_year > 0 and (totals.source = 'rapid' or covered.record_year = totals.year)
    qualify row_number() over (
            partition by totals.year, totals.direction, totals.nationality
            order by
                covered.records_in_year < totals.people / 4, abs(covered.record_year - totals.year), covered.record_year
        ) = 1
),

recorded as (
    select
        record_years.year,
        direction,
        nationality,
        {{ cell }},
        true as has_country,
        records.people * record_years.scale as people
    from record_years
    inner join records using (source, nationality, direction, record_year)
),

-- The final year's outcomes are not yet seen. They are adjusted by ratios for each reason, or else case by case.
adjusted_by_ratio as (
    select
        {{ year_to_june('month') }} as year,
        direction,
        nationality,
        nullif(category, 'all') as reason,
        {{ final_year_change() }} as people
    from {{ ref('int_applied_proportions') }}
    where source = 'border' and draw = 0 and is_applied
),

adjusted_by_case as (
    select
        {{ year_to_june('month') }} as year,
        direction,
        nationality,
        {{ cell }},
        true as has_country,
        people
    from {{ ref('int_final_year_cases') }}
),

unrecorded as (
    select
        {{ year_to_june('quarter_end') }} as year,
        direction,
        nationality,
        reason,
        true as has_country,
        people
    from {{ ref('stg_unrecorded_migrants') }}
    where nationality in (
            select nationality from totals
            where source = 'border'
        )
),

-- RAPID has no children, so those added for them are spread evenly over their ages.
children as (
    select
        year,
        direction,
        nationality,
        ages.age,
        under_16 / 16 as people
    from totals
    cross join range(16) as ages (age)
    where under_16 > 0
),

parts as (
    {% for part in ['recorded', 'adjusted_by_ratio', 'adjusted_by_case', 'unrecorded', 'children'] %}
        select *, {{ part != 'children' }} as is_record from {{ part }}  -- noqa: LT09,CP04
        {{ 'union all by name' if not loop.last }}
    {% endfor %}
)

select
    year,
    direction,
    nationality,
    case when has_country then coalesce(country, 'unknown') end as country,
    reason,
    sex,
    {{ age_group_from('age', setting('migration_age_groups')) }} as age_from,
    area_code,
    is_record,
    {{ stable_sum('parts.people') }} as people
from parts
semi join totals using (year, direction, nationality)
group by all
