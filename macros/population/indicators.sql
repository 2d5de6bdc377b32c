{#- What one run of an indicator's counts has in common, apart from its area. -#}
{% macro indicator_series() -%}
    indicator, sex, age_from, age_to
{%- endmacro %}


{#- `value` less its mean, weighted by `population`, among the rows of a `partition` that have one. -#}
{% macro less_mean(value, partition) -%}
    {%- set over = 'partition by ' ~ partition -%}
    (
        {{ value }} - {{ popwarehouse.stable_sum('population * (' ~ value ~ ')', over) }}
        / nullif({{ popwarehouse.stable_sum('case when (' ~ value ~ ') is not null then population end', over) }}, 0)
    )
{%- endmacro %}


{#-
    Mid-year estimates with the indicators' parts added. Censuses have found most error in young adults, so a part goes to
    its ages by their `true_ratio`. That may take half of an age at most, and the rest is spread over all of them.
-#}
{% macro with_indicated_base(estimates) -%}
    {%- set part = 'year, area_code, part_sex, age_from, age_to' -%}
    with parts as (
        select year, area_code, sex, age_from, age_to, {{ popwarehouse.stable_sum('people') }} as people
        from {{ ref('int_indicator_parts') }}
        group by all
    ),

    cells as (
        select
            parts.year, parts.area_code, estimates.sex, estimates.age, parts.people, estimates.population,
            pow(errors.true_ratio, {{ popwarehouse.fitted('indicated_age_power') }}) as doubt,
            parts.sex as part_sex, parts.age_from, parts.age_to
        from parts
        inner join {{ estimates }} as estimates
            on parts.year = estimates.year and parts.area_code = estimates.area_code
            and parts.sex in ('persons', estimates.sex) and estimates.age between parts.age_from and parts.age_to
        inner join {{ ref('age_errors') }} as errors
            on estimates.sex = errors.sex and least(estimates.age // 5 * 5, 90) = errors.age
    ),

    placed as (
        select
            *,
            {{ popwarehouse.share_of('population * doubt', part) }} as by_doubt,
            {{ popwarehouse.share_of('population', part) }} as by_size,
            greatest(
                people, -{{ popwarehouse.stable_sum('population * doubt', 'partition by ' ~ part) }} / 2
                / max(doubt) over (partition by {{ part }})
            ) as doubtful
        from cells
    ),

    added as (
        select
            year, area_code, sex, age,
            {{ popwarehouse.stable_sum('doubtful * by_doubt + (people - doubtful) * by_size') }} as people
        from placed
        group by all
    ),

    problems (problem) as (
        select 'base_adjustment is indicators, but no indicator with a weight has two counts between the latest census '
            || 'and the latest estimate. Add them to local_indicators, or leave the var out'
        where not exists (select 1 from added)
    )

    select
        estimates.* replace (greatest(estimates.population + coalesce(added.people, 0), 0) as population),
        added.people is not null as is_indicated
    from {{ estimates }} as estimates
    left join added using (year, area_code, sex, age)
    where {{ popwarehouse.refuse('problems', 'problem') }}
{%- endmacro %}
