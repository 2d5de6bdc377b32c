{% set counts = [
    'births', 'deaths', 'internal_in', 'internal_out', 'international_in', 'international_out', 'other_change'
] %}

with published as (
    {{ newest_on_current_areas(ref('stg_edition_components'), counts) }}
)

select
    year,
    area_code,
    {% for name in counts %}
        {{ complete_sum(name) }} as {{ name }},
    {% endfor %}
    min(source_file) as source_file,
    min(source_line) as source_line
from {{ ref('stg_annual_components') }}
group by year, area_code
union all by name
select * exclude (edition, former_areas, census_base) from published
anti join {{ ref('stg_annual_components') }} using (year, area_code)
