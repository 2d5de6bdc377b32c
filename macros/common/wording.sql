{#- An area as a sentence names it. ONS writes the names of countries and regions in capitals. -#}
{% macro place_name(code, name) -%}
    case
        when {{ name }} = upper({{ name }}) and regexp_full_match({{ code }}, '(E12|[ENSW]92|K0[234])[0-9]{6}')
            then regexp_replace(array_to_string(list_transform(
                string_split(lower({{ name }}), ' '),
                lambda word: case when word in ('and', 'of', 'the') then word else upper(word[1]) || word[2:] end
            ), ' '), '^United', 'the United')
        else coalesce({{ name }}, {{ code }})
    end
{%- endmacro %}


{#- A figure with its unit. Very small and very large ones keep two digits, so that a slip of units shows. -#}
{% macro in_unit(value, unit) -%}
    {%- set scaled = value ~ " * case when " ~ unit ~ " in ('percent', 'change', 'points') then 100 when " ~ unit ~ " = 'per_1000' then 1000 else 1 end" -%}
    case
        when {{ unit }} in ('plain', 'number') or abs({{ scaled }}) >= 100 then format('{:,.0f}', round({{ scaled }}) + 0)
        when abs({{ scaled }}) between 1e-9 and 0.1 then format('{:.2g}', {{ scaled }})
        when {{ unit }} in ('times', 'ratio') then format('{:.2f}', {{ scaled }})
        else format('{:.1f}', {{ scaled }})
    end || case {{ unit }}
        when 'percent' then '%' when 'change' then '%' when 'times' then ' times' when 'points' then ' points' else ''
    end
{%- endmacro %}


{#- A breakdown such as "non_eu, in" or "rti_employees, eu", less the names of inputs and codes. -#}
{% macro breakdown_in_words(breakdown) -%}
    {%- set words = {
        'non_eu': 'non-EU', 'eu': 'EU', 'non_uk': 'non-UK', 'uk': 'UK', 'british': 'British', 'in': 'arrivals',
        'out': 'departures', 'ips_monthly': 'the passenger survey', 'border_monthly': 'border counts',
        'rti_employees': 'payrolls', 'population_by_birth': 'population by country of birth',
    } -%}
    array_to_string(list_transform(string_split({{ breakdown }}, ', '), lambda part: case part
        {% for code, word in words.items() %} when '{{ code }}' then '{{ word }}' {% endfor %}
        else replace(replace(part, 'mid_year', 'mid-year'), '_', ' ')
    end), ', ')
{%- endmacro %}


{% macro month_name(day) -%}
    strftime({{ day }}, '%B %Y')
{%- endmacro %}
