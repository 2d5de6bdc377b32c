with evidence as (
    select * from {{ ref('int_standardised_evidence') }}
    inner join {{ ref('int_migration_sources') }} using (source, nationality)
),

-- Unseen departures in the final year are dated as such departures were in the years before earlier extracts. A year
-- that ends in mid-month spans 13 months, and the last of them is not published.
seasons as (
    select
        nationality,
        adjustment,
        date_diff('month', make_date(year, 1, 1), month) as month_of_extract_year,
        sum(events) / sum(sum(events)) over (partition by nationality, adjustment) as share
    from evidence
    where source = 'border' and direction = 'out' and events > 0
    group by nationality, adjustment, month_of_extract_year
),

undated as (
    select
        *,
        {{ months_from('last_month - interval 11 month', 'last_month') }} as final_month
    from evidence
    where source = 'border' and events is null and month is null
),

counts as (
    select
        *,
        {{ stable_sum('raw', 'partition by nationality, direction') }}
        / count(*) over (partition by nationality, direction) as typical_year
    from {{ ref('int_rapid_counts') }}
),

students as (
    select
        counts.nationality,
        counts.direction,
        counts.year,
        case when counts.direction = 'in' then enrolments.new_entrants else enrolments.leavers end as base
    from counts
    left join {{ ref('stg_student_enrolments') }} as enrolments using (nationality)
    qualify row_number() over (
            partition by counts.nationality, counts.direction, counts.year
            order by base is null, abs(counts.year - enrolments.tax_year_ending), enrolments.tax_year_ending
        ) = 1
)

select
    source,
    adjustment,
    direction,
    nationality,
    category,
    year,
    month,
    cast(base as double) as base
from evidence
where events is null and (month is not null or source = 'rapid' and year > year(first_month))
union all by name
select
    undated.source,
    undated.adjustment,
    undated.direction,
    undated.nationality,
    undated.category,
    undated.year,
    undated.final_month as month,
    undated.base * case
        when count(seasons.share) over (partition by undated.nationality, undated.adjustment) = 0 then 1 / 12
        else coalesce(seasons.share, 0)
    end as base
from undated
left join seasons
    on undated.nationality = seasons.nationality and undated.adjustment = seasons.adjustment
    and date_diff('month', make_date(undated.year, 1, 1), undated.final_month) = seasons.month_of_extract_year
union all by name
select
    'rapid' as source,
    'students' as adjustment,
    'all' as category,
    nationality,
    direction,
    year,
    null as month,
    base
from students
union all by name
-- These two apply to a running total, so the base only says roughly how many people chance acts on.
select
    'rapid' as source,
    adjustments.adjustment,
    counts.direction,
    counts.nationality,
    'all' as category,
    counts.year,
    null as month,
    counts.typical_year as base
from counts
cross join (values ('naturalisation'), ('under_16')) as adjustments (adjustment)
where adjustments.adjustment = 'under_16' or counts.direction = 'out'
