{% set months = ref('int_vintage_months') %}
{% set series = 'source, period_type, direction, nationality' %}

{% set groups %}
    (select count(distinct nationality) from {{ months }} as every_group where every_group.source = parts.source)
{% endset %}

with members as (
    {{ period_members(months, groups, by=['source', 'published']) }}
),

figures as (
    select
        members.source,
        members.published,
        {{ members_period() }},
        {{ stable_sum('members.sign * months.estimate') }} as estimate
    from {{ joined_to_members('members', months) }}
    where members.source = months.source and members.published = months.published
        and (members.source = 'ips_monthly' or members.nationality = 'total')
    group by all
    having bool_or(months.is_given)
    union all
    select
        'official_migration' as source,
        published,
        'year' as period_type,
        period_end,
        direction,
        nationality,
        estimate
    from {{ ref('int_official_migration') }}
    qualify min(published) over () < max(published) over ()
)

select
    *,
    max(period_end) over (partition by {{ series }} order by published) as last_period_end,
    cast(date_diff('month', period_end, last_period_end) as integer) as age_in_months,
    arg_max(estimate, published) over figure as latest_estimate,
    published = max(published) over figure as is_latest
from figures
window figure as (partition by {{ series }}, period_end)
