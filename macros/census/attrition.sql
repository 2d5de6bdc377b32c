{#-
    Follows each run's cohorts from census to census. `cells` has a row for each run, census from the base decade's end,
    sex and age group, with the columns of int_ls_cells.
-#}
{% macro attrition_chain(cells) -%}
    {%- set interval = popwarehouse.setting('census_interval') -%}
    with recursive decades as (
        select
            *,
            1 - coalesce(continuing_rate, 0) as kept,
            first_found_at_risk * kept
            + immigrants_at_risk * (1 - coalesce(immigrant_rate, 0))
            + births_at_risk * (1 - coalesce(birth_rate, 0)) as expected_entrants
        from {{ cells }}
    ),

    chain as (
        select
            run, census_year, sex, age_from,
            opening_members - continuing_exits as continuing_at_risk,
            continuing_at_risk * kept + expected_entrants as expected_members
        from decades
        where is_base
        union all
        select
            later.run, later.census_year, later.sex, later.age_from,
            {{ popwarehouse.stable_sum(
                'case when ' ~ popwarehouse.next_age_group('chain') ~ ' = later.age_from then chain.expected_members else 0 end'
            ) }} - later.continuing_exits as still_here,
            still_here * later.kept + later.expected_entrants
        from chain
        inner join decades as later
            on chain.run = later.run and chain.sex = later.sex and chain.census_year + {{ interval }} = later.census_year
        group by
            later.run, later.census_year, later.sex, later.age_from, later.continuing_exits, later.kept,
            later.expected_entrants
    )

    select
        decades.* exclude (kept, expected_entrants),
        chain.continuing_at_risk,
        chain.expected_members,
        decades.found / nullif(chain.expected_members, 0) as implied_response_rate
    from decades
    inner join chain using (run, census_year, sex, age_from)
{%- endmacro %}


{% macro next_age_group(alias) -%}
    least({{ alias }}.age_from + {{ popwarehouse.setting('census_interval') }}, {{ popwarehouse.setting('ls_top_age') }})
{%- endmacro %}


{% macro ls_age_group() -%}
    (age_from || case when age_from = {{ popwarehouse.setting('ls_top_age') }} then '+' else '-' || (age_from + 4) end)
{%- endmacro %}


{% macro ls_cell_name() -%}
    sex || ' aged ' || {{ popwarehouse.ls_age_group() }} || ', decade '
    || (census_year - {{ popwarehouse.setting('census_interval') }}) || ' to ' || census_year || ': '
{%- endmacro %}


{#- A condition that holds if no row has a problem, and otherwise stops the build with the first few. -#}
{% macro refuse(problems, order) -%}
    (
        select case
            when count(*) = 0 then true
            else error(
                array_to_string(list(problem order by {{ order }}, problem)[:8], chr(10))
                || case when count(*) > 8 then chr(10) || 'and ' || (count(*) - 8) || ' more' else '' end
            )
        end
        from {{ problems }}
        where problem is not null
    )
{%- endmacro %}
