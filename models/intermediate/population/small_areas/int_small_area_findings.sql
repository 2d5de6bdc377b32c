with measures as (
    select
        'small_area_sum' as check_name,
        parent_code as area_code,
        {{ mid_year('year') }} as period_end,
        format('{}: {:,.0f} people against {:,.0f}', area_type, people, parent_people) as breakdown,
        people / greatest(parent_people, 1) as value
    from {{ ref('int_small_area_sums') }}
    where verdict not in ('agrees', 'other_edition')
)

{{ findings('measures') }}
