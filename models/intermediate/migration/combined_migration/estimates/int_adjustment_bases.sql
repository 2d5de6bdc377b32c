{% set series = 'source, adjustment, direction, nationality, category' %}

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
    where counts.nationality <> 'british'
    qualify row_number() over (
            partition by counts.nationality, counts.direction, counts.year
            order by base is null, abs(counts.year - enrolments.tax_year_ending), enrolments.tax_year_ending
        ) = 1
),

-- The final year's ratios are learnt from earlier years, so they repeat the misses that misled in those years.
inherited_misses as (
    select
        {{ series }},
        cast(evidence.month + to_years(years_before) as date) as final_month,
        base / least(date_diff('month', first_month, final_month) // 12, {{ setting('adjustment_history_years') }})
            as share
    from evidence
    cross join {{ years_before() }}
    where events is null and years_before > 0 and month >= first_month
        and final_month between last_month - interval 11 month and last_month
        and (adjustment = 'missed_departures' or (adjustment = 'missed_arrivals' and direction = 'out'))
),

bases as (
    select
        {{ series }},
        year,
        month,
        cast(base as double) as base
    from evidence
    where events is null and (month >= first_month or source = 'rapid' and year > year(first_month))
    union all by name
    select
        * exclude (final_month, share),
        cast(year(final_month) as integer) as year,
        final_month as month,
        share as base
    from inherited_misses
    union all by name
    select * from {{ ref('int_unseen_departures') }}
    union all by name
    select
        *,
        'rapid' as source,
        'students' as adjustment,
        'all' as category
    from students
    union all by name
    -- These apply to a running total, so the base only says roughly how many people chance acts on.
    select
        'rapid' as source,
        adjustments.adjustment,
        counts.direction,
        counts.nationality,
        'all' as category,
        counts.year,
        counts.typical_year as base
    from counts
    cross join (values ('idle'), ('naturalisation'), ('under_16')) as adjustments (adjustment)
    where case adjustments.adjustment
            when 'idle' then counts.nationality = 'british'
            when 'naturalisation' then counts.nationality <> 'british' and counts.direction = 'out'
            else true
        end
)

select
    *,
    -- Where the classifier runs, the final year's ratios are worked out only to be set beside it.
    source <> 'border' or category = 'all' or {{ is_supplied('bases', 'adjustment', 'category') }} or not exists (
        select 1 from {{ ref('int_final_year_cases') }} as cases
        where cases.nationality = bases.nationality and cases.direction = bases.direction
    ) as is_applied
from bases
