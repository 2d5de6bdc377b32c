{#- The groups of a list of lower bounds. The group that holds the top age is open-ended. -#}
{% macro age_groups(bounds, top_age) -%}
    select
        age_from,
        lead(age_from) over (order by age_from) - 1 as age_to,
        case
            when age_to is null then age_from || '+'
            when age_to = age_from then cast(age_from as varchar)
            else age_from || '-' || age_to
        end as age_group
    from unnest({{ bounds }}) as bounds (age_from)
    where age_from <= {{ top_age }}
{%- endmacro %}


{#- People one year on: age 0 is empty, and the top two ages are pooled. -#}
{% macro aged_one_year(people, run) -%}
    (
        lag({{ people }}, 1, 0) over (partition by {{ run }}, sex order by age)
        + case when age = max(age) over (partition by {{ run }}, sex) then {{ people }} else 0 end
    )
{%- endmacro %}


{#- A ratio of two small cells says nothing, and a ratio of real ones can still be wild. -#}
{% macro bounded_ratio(numerator, denominator) -%}
    case
        when {{ numerator }} < 5 or {{ denominator }} < 5 then 1
        else least(greatest({{ numerator }} / {{ denominator }}, 0.2), 5)
    end
{%- endmacro %}


{#- How much a bounded_ratio says: the mean of its two cells, or nothing. -#}
{% macro ratio_size(numerator, denominator) -%}
    case when least({{ numerator }}, {{ denominator }}) < 5 then 0 else ({{ numerator }} + {{ denominator }}) / 2 end
{%- endmacro %}


{#-
    Splits an area's total by age and sex, up to four quarters after a base. `cells` has a row for each run, sex and
    age, with quarter_number, base, natural_change since the base, the area's total and the year's correction. Net
    migration falls on each age in proportion to its people and their `mobility`.
-#}
{% macro roll_ages(cells, run, mobility='1') -%}
    select
        *,
        total * {{ popwarehouse.share_of('greatest(uncorrected, 0) * pow(correction, quarter_number / 4)', run) }}
            as population
    from (
        select
            *,
            aged + natural_change
            + (total - {{ popwarehouse.stable_sum('base + natural_change', 'partition by ' ~ run) }})
            * {{ popwarehouse.share_of('aged * ' ~ mobility, run) }} as uncorrected
        from (
            select
                *,
                (1 - quarter_number / 4) * base + quarter_number / 4 * {{ popwarehouse.aged_one_year('base', run) }} as aged
            from {{ cells }}
        )
    )
{%- endmacro %}


{#- The lower bound of the group that holds an age. -#}
{% macro age_group_from(age, bounds) -%}
    case {% for bound in bounds | reverse %} when {{ age }} >= {{ bound }} then {{ bound }} {% endfor %} end
{%- endmacro %}


{#- Each age with the first of its slice. Ages that no edge of `bands` parts can be summed first, which leaves few rows. -#}
{% macro age_slices(bands) -%}
    select age, max(edge) as slice_from
    from range(126) as ages (age)
    inner join (select unnest([0, age_from, age_to + 1]) as edge from {{ bands }}) on age >= edge
    group by age
{%- endmacro %}
