{% set years_to_full = 3 %}

with areas as (
    select * from {{ ref('int_projection_areas') }}
),

workbooks as (
    select
        path_code,
        variant,
        year,
        bool_and(is_principal) as is_principal,
        {{ stable_sum('international_in') }} as international_in,
        {{ stable_sum('international_out') }} as international_out
    from {{ ref('int_workbook_paths') }}
    group by path_code, variant, year
),

-- A year that has been measured, even in part, is the same in every variant.
years as (
    select
        variants.scenario,
        principal.*,
        areas.path_code,
        principal.year - greatest(
            areas.base_year,
            (select {{ year_to_june('last_data_quarter') }} from {{ ref('int_population_horizon') }})
        ) as years_on
    from unnest(cast({{ setting('projection_variants') }} as varchar[])) as variants (scenario)
    cross join {{ ref('int_principal_years') }} as principal
    inner join areas using (area_code)
)

{% for flow in ['international_in', 'international_out'] %}
    select
        years.scenario,
        years.year,
        years.area_code,
        '{{ flow }}' as flow,
        coalesce(years.{{ flow }}, error(
            'The var projection_variants asks for ' || years.scenario || ', but the inputs give no international '
            || 'migration for ' || years.area_code || '; add annual_components, or an edition that has them'
        )) * case
            when years.years_on <= 0 then 1
            when years.scenario = 'zero_migration' then 0
            -- ONS's own variant, where its workbook is in the folder.
            when variant.{{ flow }} is not null then variant.{{ flow }} / nullif(followed.{{ flow }}, 0)
            {% if flow == 'international_in' %}
                else 1 + case when years.scenario = 'high_migration' then 1 else -1 end
                    * {{ fitted('variant_immigration') }} * least(years.years_on / {{ years_to_full }}, 1)
            {% else %}
                else 1
            {% endif %}
        end as count
    from years
    left join workbooks as followed
        on years.path_code = followed.path_code and years.year = followed.year and followed.is_principal
    left join workbooks as variant
        on years.path_code = variant.path_code and years.year = variant.year and years.scenario = variant.variant
        and not variant.is_principal
    {{ 'union all' if not loop.last }}
{% endfor %}
