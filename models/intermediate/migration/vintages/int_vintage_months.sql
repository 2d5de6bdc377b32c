with given as (
    select
        'ips_monthly' as source,
        month,
        direction,
        {{ group_name('nationality') }} as nationality,
        unnest(vintage_dates) as published,
        unnest(vintage_figures) as estimate
    from {{ ref('stg_ips_monthly') }}
    union all
    select
        concat_ws(': ', 'border_monthly', nullif(indicator, 'border')) as source,
        month,
        direction,
        'all' as nationality,
        unnest(vintage_dates) as published,
        unnest(vintage_figures) as estimate
    from {{ ref('stg_border_monthly') }}
),

vintages as (
    select
        source,
        published
    from given
    group by source, published
    qualify count(*) over (partition by source) > 1
)

-- A vintage may hold only the latest months, so those that it leaves out stand as they were last given.
select
    source,
    vintages.published,
    given.month,
    given.direction,
    given.nationality,
    arg_max_null(given.estimate, given.published) as estimate,
    max(given.published) = vintages.published as is_given
from vintages
inner join given using (source)
where given.published <= vintages.published
group by source, vintages.published, given.month, given.direction, given.nationality
having arg_max_null(given.estimate, given.published) is not null
