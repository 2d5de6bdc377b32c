with months as (
    select * from {{ ref('int_headline_draws') }}
    inner join {{ ref('int_headline_months') }} using (nationality, direction, month)
    where draw = 0
),

periods as (
    select
        {{ members_period() }},
        {{ stable_sum('members.sign * months.estimate') }} as estimate,
        list_extract(
            ['final', 'provisional', 'modelled'], max(list_position(['final', 'provisional', 'modelled'], months.stage))
        ) as status,
        {{ shared_label('months.method') }} as method
    from {{ joined_to_members(ref('int_headline_period_members'), 'months') }}
    group by {{ members_period() }}
)

select
    periods.period_type,
    periods.period_end,
    periods.direction,
    periods.nationality,
    periods.estimate,
    -- Until a revision has been seen, nothing says how far a publisher's provisional figure may move.
    {% for limit in ['lower_95', 'upper_95'] %}
        case
            when periods.method <> 'published' or periods.status = 'final' or intervals.lower_95 < intervals.upper_95
                then intervals.{{ limit }}
        end as {{ limit }},
    {% endfor %}
    periods.status,
    periods.method,
    {{ data_origin() }} as data_origin
from periods
inner join {{ ref('int_headline_intervals') }} as intervals using (period_type, period_end, direction, nationality)
