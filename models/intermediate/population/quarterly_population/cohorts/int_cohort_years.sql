{% set responding = responsive_flows() %}

with recursive years as (
    select * from {{ ref('int_cohort_totals') }}
    where data_to = {{ all_data() }} and not is_finalised and {{ setting('age_method') == 'cohort' }}
),

cells as materialized (
    {{ cohort_cells('years', ref('int_age_corrections')) }}
),

{% set first_openings %}
    (
        select *, {% for flow in responding %} null::double as earlier_{{ flow }}, {% endfor %} base as opening
        from cells
        where year = base_year + 1
    )
{% endset %}

{% set later_openings %}
    (
        select
            cells.*,
            {% for flow in responding %} rolled.reference_{{ flow }} as earlier_{{ flow }}, {% endfor %}
            rolled.population as opening
        from rolled
        inner join cells
            on rolled.year + 1 = cells.year and rolled.area_code = cells.area_code
            and rolled.sex = cells.sex and rolled.age = cells.age
    )
{% endset %}

rolled as (
    {{ responsive_year(first_openings) }}
    union all
    {{ responsive_year(later_openings) }}
)

select * exclude (reference_{{ responding | join(', reference_') }}) from rolled
