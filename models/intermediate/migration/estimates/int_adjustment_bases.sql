with evidence as (
    select * from {{ ref('int_standardised_evidence') }}
    inner join {{ ref('int_migration_sources') }} using (source, nationality)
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
select * from {{ ref('int_unseen_departures') }}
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
