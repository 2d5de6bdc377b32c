with published as (
    {{ newest_on_current_areas(ref('stg_edition_components'), [
        'births', 'deaths', 'internal_in', 'internal_out', 'international_in', 'international_out', 'other_change'
    ]) }}
)

select * from {{ ref('stg_annual_components') }}
union all by name
select * exclude (edition, former_areas, census_base) from published
anti join {{ ref('stg_annual_components') }} using (year, area_code)
