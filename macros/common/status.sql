{#- A total is only as firm as its weakest part. -#}
{% macro weakest_status(status, over=none) -%}
    list_extract(
        ['observed', 'provisional', 'forecast'],
        max(list_position(['observed', 'provisional', 'forecast'], {{ status }}))
        {{- ' over (' ~ over ~ ')' if over is not none }}
    )
{%- endmacro %}


{#- The label that all rows of a group share, or "mixed". -#}
{% macro shared_label(label) -%}
    case when min({{ label }}) <> max({{ label }}) then 'mixed' else min({{ label }}) end
{%- endmacro %}


{#- Two aggregates over lowest areas' ages, given aliases of int_population_totals and of int_mid_year_totals for June.
    The first mid-year has no quarter that leads up to it. A sum with a restated, bridged or graduated part is not official. -#}
{% macro status_and_basis(totals, june) -%}
    {{ popwarehouse.weakest_status(
        'case when ' ~ june ~ '.is_indicated or ' ~ june ~ ".basis <> 'official' then 'provisional' else coalesce("
        ~ totals ~ ".status, 'observed') end"
    ) }} as status,
    coalesce(
        case when bool_or({{ june }}.is_indicated) then 'indicated' end,
        case when count({{ june }}.basis) = count(*) then min(nullif({{ june }}.basis, 'official')) end,
        {{ popwarehouse.shared_label('coalesce(' ~ totals ~ ".basis, 'official')") }}
    ) as basis
{%- endmacro %}
