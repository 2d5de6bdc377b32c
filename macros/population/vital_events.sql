{#- A death falls half a quarter before the quarter's end on average, so one in eight would have had a birthday. -#}
{% macro birthdays_after_death() -%}
    (
        select * from (values (false, 0, 1.0::double), (true, 0, 0.875), (true, 1, 0.125))
            as birthdays (is_age_at_death, years_older, share)
    )
{%- endmacro %}


{#- Visitors' events stand in for residents' events abroad, and go to areas in proportion to their own. -#}
{% macro share_out_elsewhere(events, measure, cell) -%}
    select
        quarter_end,
        area_code,
        {{ cell }},
        residents.{{ measure }} + coalesce(elsewhere.{{ measure }}, 0) * shares.share as {{ measure }},
        residents.status,
        residents.basis
    from {{ events }} as residents
    inner join (
        select quarter_end, area_code, {{ popwarehouse.share_of('events', 'quarter_end') }} as share
        from (
            select quarter_end, area_code, {{ popwarehouse.stable_sum(measure) }} as events
            from {{ events }}
            where area_code <> 'elsewhere'
            group by quarter_end, area_code
        )
    ) as shares using (quarter_end, area_code)
    left join (
        select quarter_end, {{ cell }}, {{ measure }} from {{ events }} where area_code = 'elsewhere'
    ) as elsewhere using (quarter_end, {{ cell }})
{%- endmacro %}


{#- Months added into quarters. A part-quarter is grossed up by its months' usual share, and is no longer observed. -#}
{% macro whole_quarters(events, flow, cell, measure='occurrences') -%}
    select
        quarter_end,
        area_code,
        {% for name in cell %} {{ name }}, {% endfor %}
        count(events.month) in (1, 2) as is_completed,
        {{ popwarehouse.stable_sum(measure) }}
        / case when is_completed then {{ popwarehouse.stable_sum('shares.share') }} else 1 end as {{ measure }}
    from {{ events }} as events
    left join (select calendar_month, share from {{ ref('int_month_shares') }} where flow = '{{ flow }}') as shares
        on month(events.month) = shares.calendar_month
    where {{ measure }} is not null
    group by {{ (['quarter_end', 'area_code'] + cell) | join(', ') }}
{%- endmacro %}


{#- Each official year's people in each area, and the births and deaths in a year that their ages imply. -#}
{% macro implied_events() -%}
    select
        year, area_code,
        {{ popwarehouse.stable_sum('population') }} as everyone,
        {{ popwarehouse.stable_sum('case when age = 0 then population end') }} as births,
        {{ popwarehouse.stable_sum('deaths') }} as deaths
    from {{ ref('int_expected_deaths') }}
    group by year, area_code
{%- endmacro %}
