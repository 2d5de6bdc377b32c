{#- For each run of a chain: the population that its response rates imply, and the men who would give that sex ratio. -#}
{% macro ls_sex_ratios(chain) -%}
    select
        *,
        100 * estimated_men / nullif(estimated_women, 0) as census_sex_ratio,
        100 * alternative_men / nullif(alternative_women, 0) as ls_sex_ratio,
        ls_sex_ratio / 100 * estimated_women - estimated_men as male_shortfall,
        coalesce(
            [{% for weight in popwarehouse.setting('ls_age_weights') %}cast({{ weight }} as double), {% endfor %}][age_from // 5 + 1],
            0
        ) as ls_weight
    from (
        select
            chain.run,
            census_year,
            age_from,
            {% for sex, people in [('male', 'men'), ('female', 'women')] %}
                max(census.estimated) filter (where sex = '{{ sex }}') as estimated_{{ people }},
                max(census.counted / nullif(chain.implied_response_rate, 0)) filter (where sex = '{{ sex }}')
                    as alternative_{{ people }},
            {% endfor %}
        from {{ chain }} as chain
        inner join {{ ref('int_census_population') }} as census using (census_year, sex, age_from)
        group by chain.run, census_year, age_from
    )
{%- endmacro %}


{#- A group with no weight needs no ratio from the study. -#}
{% macro weighted_shortfall(weight='ls_weight') -%}
    case when {{ weight }} = 0 then 0 else {{ weight }} * male_shortfall end
{%- endmacro %}


{% macro compare_runs(runs) -%}
    select
        cast(census_year as integer) as census_year,
        cast(age_from as integer) as age_from,
        earlier_sex_ratio,
        ls_sex_ratio,
        earlier_sex_ratio - ls_sex_ratio as difference
    from {{ runs }}
{%- endmacro %}


{#- The tags of a model on which the population's base depends when the adjustment is applied to it. -#}
{% macro base_tags() %}
    {% do return(['population', 'labour'] if var('apply_census_adjustment') is true else []) %}
{% endmacro %}
