{#-
    A small area's ages are one list, in which age 0 is the first item. The whole country's would otherwise be six million
    rows a year, to be sorted or joined at every step.
-#}

{#- The sum of some ages in such a list. -#}
{% macro sum_of_ages(people, youngest, oldest) -%}
    coalesce(list_sum({{ people }}[{{ youngest }} + 1:{{ oldest }} + 1]), 0)
{%- endmacro %}


{#- One row for each `by`, with the lists in `column` added up age by age as `sums`. -#}
{% macro summed_lists(relation, column, by) -%}
    select {{ by }}, list(total order by place) as sums
    from (
        select {{ by }}, place, {{ popwarehouse.stable_sum('item') }} as total
        from (select {{ by }}, unnest({{ column }}) as item, unnest(range(len({{ column }}))) as place from {{ relation }})
        group by all
    )
    group by all
{%- endmacro %}


{#- The rows of `relation`, with their `weights` made into `shares` that add up to 1 at each age in a year's series. -#}
{% macro shared_out(relation) -%}
    select
        {{ relation }}.* exclude (weights),
        list_transform(weights, lambda weight, place: weight / sums[place]) as shares
    from {{ relation }}
    inner join ({{ popwarehouse.summed_lists(relation, 'weights', 'series, year') }}) using (series, year)
{%- endmacro %}


{#-
    The 95% bounds of `people`, of whom `young_adults` are aged 18 to 29, beside a row of int_small_area_errors. Chance grows
    with the root of a figure. Unseen building and moving grow with the figure itself, and most where young adults gather.
-#}
{% macro small_area_bounds(people, young_adults) -%}
    {%- set half_width -%}
        sqrt(chance * {{ people }} + in_proportion * {{ people }} * {{ people }} + of_young_adults * {{ young_adults }} * {{ young_adults }})
    {%- endset -%}
    greatest({{ people }} - {{ half_width }}, 0) as lower_95, {{ people }} + {{ half_width }} as upper_95
{%- endmacro %}


{% macro young_adult_ages() %}
    {% do return([18, 29]) %}
{% endmacro %}
