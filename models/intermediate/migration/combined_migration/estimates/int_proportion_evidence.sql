with own_years as (
    select
        adjustment,
        direction,
        nationality,
        category,
        year,
        least(sum(events) / {{ stable_sum('base') }}, 1) as proportion,
        {{ stable_sum('base') }} as weight,
        {{ stable_sum('base') }} / max(unexplained_variance) as sample_size,
        max(unexplained_variance) as unexplained_variance,
        case when category is null then 'pooled_years' else 'earlier_years' end as basis
    from {{ ref('int_standardised_evidence') }}
    semi join {{ ref('int_migration_sources') }} using (source, nationality)
    where events is not null
    group by adjustment, direction, nationality, year, rollup (category)
    having max(base) > 0
),

-- A standard error is turned into the size of a simple sample that would have it. Null means no sampling error.
evidence as (
    select * from own_years
    union all by name
    select
        * exclude (standard_error, source_file, source_line),
        1 as weight,
        nullif(proportion * (1 - proportion), 0) / nullif(pow(standard_error, 2), 0) as sample_size,
        'supplied' as basis
    from {{ ref('stg_migration_proportions') }}
    union all by name
    select
        'students' as adjustment,
        nationality,
        tax_year_ending as year,
        1 - in_work / linked_students as proportion,
        linked_students as weight,
        linked_students as sample_size,
        'student_employment' as basis
    from {{ ref('stg_student_employment') }}
    union all by name
    select
        'under_16' as adjustment,
        direction,
        tax_year_ending as year,
        children / (children + adults) as proportion,
        1 as weight,
        nullif(children, 0) * adults * pow(children + adults, 2) / nullif(
            pow(adults * children_standard_error, 2) + pow(children * coalesce(adults_standard_error, 0), 2), 0
        ) as sample_size,
        'ips_ages' as basis
    from {{ ref('stg_ips_ages') }}
)

select
    {{ proportion_series('evidence', 'basis') }} as series,
    *
from evidence
