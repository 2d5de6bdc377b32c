{#-
    CTEs that end in `lived`: the female and male people of each small area and group, by period and by the ages in `slices`
    (slice_from and slice_to). A period is whole only where the mid-years' weights in `periods` add up to 1.
    `areas` keeps only those in a relation, and `table` stands in for ref.
-#}
{% macro small_area_person_years(slices, areas=none, table=none) -%}
    {%- set table = table or ref -%}
    {%- set sexes = ['female', 'male'] -%}
    parts as (
        select
            year,
            area_code as part_code,
            slice_from,
            {% for sex in sexes %}
                max({{ popwarehouse.sum_of_ages('people', 'slice_from', 'slice_to') }}) filter (where sex = '{{ sex }}')
                    as {{ sex }}{{ ',' if not loop.last }}
            {% endfor %}
        from (
            {% for name in ['int_small_area_years', 'int_small_area_parent_ages'] %}
                select
                    year,
                    area_code,
                    sex,
                    people
                from {{ table(name) }}
                {{ 'union all' if not loop.last }}
            {% endfor %}
        )
        cross join {{ slices }}
        group by year, area_code, slice_from
    ),

    within_parents as (
        select
            year,
            members.area_code,
            members.parent_code,
            parts.slice_from,
            {% for sex in sexes %}
                {{ popwarehouse.stable_sum('share * ' ~ sex) }} as {{ sex }}{{ ',' if not loop.last }}
            {% endfor %}
        from {{ table('int_small_area_parts') }} as members
        inner join parts using (year, part_code)
        {{ 'where members.area_code in (select area_code from ' ~ areas ~ ')' if areas }}
        group by year, members.area_code, members.parent_code, parts.slice_from
    ),

    -- A period's quarter ends lie on straight lines between mid-years, which gives each mid-year its weight.
    periods as materialized (
        select
            period_type,
            period_end,
            year_to_june - back as year,
            sum(weight * if(back = 1, 1 - part, part)) as weight
        from (
            select
                *,
                {{ popwarehouse.year_to_june('quarter_end') }} as year_to_june,
                ((quarter(quarter_end) + 1) % 4 + 1) / 4 as part
            from (
                {{ popwarehouse.denominator_periods(
                    '(select ' ~ popwarehouse.quarters_after(popwarehouse.mid_year('year'), 'unnest(range(-4, 4))') ~ ' as quarter_end from '
                    ~ table('int_small_area_steps') ~ ' group by year)'
                ) }}
            )
        )
        cross join range(2) as steps (back)
        where period_type <> 'quarter'
        group by all
        having sum(weight * if(back = 1, 1 - part, part)) > 0
    ),

    parents_quarters as (
        select
            quarters.period_type,
            quarters.period_end,
            by_age.area_code as parent_code,
            slices.slice_from,
            {% for sex in sexes %}
                {{ popwarehouse.stable_sum("if(sex = '" ~ sex ~ "', weight * population, 0)") }} as {{ sex }},
            {% endfor %}
            count(distinct quarter_end) as quarter_ends
        from {{ ref('int_population_by_age') }} as by_age
        inner join ({{ popwarehouse.denominator_periods(ref('int_population_by_age')) }}) as quarters using (quarter_end)
        inner join {{ slices }} as slices on by_age.age between slices.slice_from and slices.slice_to
        where quarters.weight < 1 and by_age.area_code in (select parent_code from {{ table('int_small_area_parts') }})
        group by all
    ),

    -- The parent does not grow in a straight line, and its small areas follow it.
    seasons as materialized (
        select
            period_type,
            period_end,
            parents_quarters.parent_code,
            slice_from,
            {% for sex in sexes %}
                max(parents_quarters.{{ sex }}) / nullif({{ popwarehouse.stable_sum('weight * parts.' ~ sex) }}, 0)
                    as of_{{ sex }}{{ ',' if not loop.last }}
            {% endfor %}
        from parents_quarters
        inner join periods using (period_type, period_end)
        inner join parts using (year, slice_from)
        where parents_quarters.parent_code = parts.part_code and quarter_ends = 5
        group by period_type, period_end, parents_quarters.parent_code, slice_from
    ),

    lived as (
        select
            period_type,
            period_end,
            area_code,
            slice_from,
            {% for sex in sexes %}
                {{ popwarehouse.stable_sum('weight * ' ~ sex ~ ' * coalesce(of_' ~ sex ~ ', 1)') }} as {{ sex }}{{ ',' if not loop.last }}
            {% endfor %}
        from within_parents
        inner join periods using (year)
        left join seasons using (period_type, period_end, parent_code, slice_from)
        group by period_type, period_end, area_code, slice_from
    )
{%- endmacro %}
