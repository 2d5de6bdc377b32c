{{ config(materialized='view') }}

-- A figure with no sampling error has nothing for a model to smooth away. Only a revision can move it.
with published as (
    select
        month,
        direction,
        {{ group_name('nationality') }} as nationality,
        estimate,
        max(month) over series - interval {{ setting('confirmation_months') }} month as first_open_month
    from {{ ref('stg_ips_monthly') }}
    where estimate is not null
    window series as (partition by direction, nationality)
    -- A sample that met no migrant gives 0 with an error of 0, and is a sample all the same.
    qualify coalesce(standard_error, 0) = 0 and (estimate > 0 or coalesce(max(standard_error) over series, 0) = 0)
)

select
    month,
    direction,
    nationality,
    draw,
    published.estimate * coalesce(revisions.factor, 1) as estimate,
    if(month < published.first_open_month and revisions.factor is null, 'final', 'provisional') as stage
from published
cross join {{ all_draws() }} as draws
left join {{ ref('int_revision_draws') }} as revisions using (month, direction, nationality, draw)
