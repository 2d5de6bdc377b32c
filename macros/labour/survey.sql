{#- A relation's areas with each area that contains them, themselves and 'all' included. `areas` may be absent. -#}
{% macro containing_areas(relation) -%}
    select area_code, unnest([area_code, 'all']) as ancestor_code from (select distinct area_code from {{ relation }})
    union
    select area_code, ancestor_code from {{ ref('int_area_ancestors') }}
    where area_code in (select area_code from {{ relation }})
{%- endmacro %}


{#- The weights by person, for analysts. They are confidential, and are never part of a mart. -#}
{% macro export_lfs_weights(path) %}
    {% set query %}
        copy (
            select
                period_end, person_id, household_id, design_weight, nonresponse_factor, weight,
                {{ popwarehouse.data_origin() }} as data_origin
            from {{ ref('int_lfs_weights') }}
            order by period_end, person_id
        ) to {{ popwarehouse.quoted(path) }}
    {% endset %}
    {% do log('Wrote ' ~ run_query(query)[0][0] ~ ' weights to ' ~ path ~ '. They are not for release.', info=true) %}
{% endmacro %}
