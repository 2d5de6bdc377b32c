{% macro follows_presence() %}
    {% do return(popwarehouse.setting('border_rule') == 'presence') %}
{% endmacro %}


{#- The other rule's models are views, so they cost nothing until someone queries them. -#}
{% macro materialized_under(rule) %}
    {% do return('table' if var('border_rule', none) == rule else 'view') %}
{% endmacro %}


{% macro border_stays() %}
    {% set by_presence, by_visas = ref('int_presence_stays'), ref('int_visa_stays') %}
    {% do return(by_presence if popwarehouse.follows_presence() else by_visas) %}
{% endmacro %}


{#- The UN's usual residence is the home that a weekly commuter returns to. The other definitions count nights. -#}
{% macro commuters_live_at_home() %}
    {% do return(popwarehouse.follows_presence() and popwarehouse.migration_definition().days is none) %}
{% endmacro %}


{#-
    Sound crossings up to the extract date. Asylum leave shows that its holder is here, so its start is an arrival.
    A commuter's first week is kept, since it shows on which side they stay.
-#}
{% macro border_moves() -%}
    select person_id, crossing_date, is_arrival, is_recorded
    from (
        select person_id, crossing_date, direction = 'arrival' as is_arrival, true as is_recorded
        from {{ ref('int_crossings') }} as crossings
        where not exists (
            select 1 from {{ ref('int_commuting_spells') }} as spells
            where {{ popwarehouse.commuters_live_at_home() }} and spells.person_id = crossings.person_id
                and crossings.crossing_date > spells.first_home_on and crossings.crossing_date <= spells.last_home_on
        )
        union all
        select person_id, start_date, true, false
        from {{ ref('int_long_visas') }}
        where reason = 'asylum'
    ) as moves
    where crossing_date <= (select extract_date from {{ ref('int_border_extract') }})
{%- endmacro %}


{#-
    Where someone is after a crossing: 1 here, -1 abroad, and 0 unknown, when the next crossing goes the same way.
    A first arrival on new leave is taken to last, since a missed holiday is far commoner than a missed emigration.
-#}
{% macro side_after(next_is_arrival, opens_leave) -%}
    case
        when is_arrival and {{ opens_leave }} then 1
        when is_arrival = {{ next_is_arrival }} then 0
        when is_arrival then 1
        else -1
    end
{%- endmacro %}


{#- Whether the middle two of four crossings are a trip of up to a month, with at least as long here on either side. -#}
{% macro is_short_trip(came, left, returned, left_again) -%}
    {%- set length = '(' ~ returned ~ ' - ' ~ left ~ ')' -%}
    coalesce(
        {{ came }} % 2 = 1 and {{ left }} % 2 = 0 and {{ returned }} % 2 = 1 and {{ left_again }} % 2 = 0
        and {{ length }} <= least(2 * 31 + 1, {{ left }} - {{ came }}, {{ left_again }} - {{ returned }}),
        false
    )
{%- endmacro %}


{% macro last_day_of_leave() -%}
    case when end_date < date '2101-01-01' then end_date else {{ popwarehouse.never() }} end
{%- endmacro %}


{#- What a visa says of its holder. -#}
{% macro leave_traits() -%}
    nationality, country, reason, sex, birth_year, area_code
{%- endmacro %}


{#- Earliest first. The other columns settle ties the same way on every engine. -#}
{% macro leave_order(visas) -%}
    {%- for column in ['start_date', 'reason', 'nationality', 'country', 'area_code', 'sex', 'birth_year'] -%}
        {{ visas }}.{{ column }} nulls last{{ ', ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}


{#- Birthdays are taken to fall in the middle of the year. -#}
{% macro age_on(day) -%}
    {%- set age = 'year(' ~ day ~ ') - birth_year - case when month(' ~ day ~ ') <= 6 then 1 else 0 end' -%}
    cast(case when {{ age }} < 0 then 0 else {{ age }} end as integer)
{%- endmacro %}
