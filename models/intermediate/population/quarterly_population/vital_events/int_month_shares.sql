with months as (
    select * from {{ ref('int_monthly_downloads') }}
    {% for flow, events in [('births', ref('stg_births')), ('deaths', ref('stg_deaths'))] %}
        union all by name
        select
            '{{ flow }}' as flow,
            month,
            area_code,
            occurrences as people
        from {{ events }}
        where month is not null and occurrences is not null
    {% endfor %}
),

whole_quarters as (
    select * from months
    qualify count(distinct month) over (partition by flow, area_code, date_trunc('quarter', month)) = 3
),

seen as (
    select
        flow,
        month(month) as calendar_month,
        {{ stable_sum('people') }} as people
    from whole_quarters
    group by all
),

calendar as (
    select
        flows.flow,
        calendar_month,
        (calendar_month + 2) // 3 as calendar_quarter,
        day(last_day(make_date(2001, calendar_month, 1))) as days,
        seen.people,
        -- A few hundred events would show chance, and not the seasons.
        min(coalesce(seen.people, 0)) over (partition by flows.flow, calendar_quarter) >= 2000 as is_measured
    from (values ('births'), ('deaths')) as flows (flow)
    cross join range(1, 13) as numbers (calendar_month)
    left join seen using (flow, calendar_month)
)

select
    flow,
    calendar_month,
    {{ share_of('case when is_measured then people else days end', 'flow, calendar_quarter') }} as share
from calendar
