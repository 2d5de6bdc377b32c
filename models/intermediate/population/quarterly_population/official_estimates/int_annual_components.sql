{% set counts = cohort_flows() + ['other_change'] %}

-- An edition's components close its own account, so any gap that a later edition's totals leave is a revision.
with revised as (
    select
        published.*,
        case
            when closing.edition <> published.edition or opening.edition <> published.edition
                then round(
                        closing.population - opening.population - published.other_change
                        - {{ net_of_flows('published.{}') }}, 6
                    )
        end as revision,
        closing.population - opening.population as revised_change
    from ({{ newest_on_current_areas(ref('stg_edition_components'), counts) }}) as published
    left join {{ ref('int_edition_totals') }} as closing using (year, area_code)
    left join {{ ref('int_edition_totals') }} as opening
        on published.area_code = opening.area_code and published.year = opening.year + 1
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
select * exclude (edition, former_areas) from revised
anti join {{ ref('stg_annual_components') }} using (year, area_code)
