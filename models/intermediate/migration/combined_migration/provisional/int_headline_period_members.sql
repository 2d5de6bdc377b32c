{% set months = ref('int_headline_months') %}

{#- Any of the UK's three groups implies the other two. Other groups are the state space model's own. -#}
{% set groups %}
    (
        select case when bool_and(nationality in ('british', 'eu', 'non_eu')) then 3 else count(distinct nationality) end
        from {{ months }}
    )
{% endset %}

{{ period_members(months, groups) }}
