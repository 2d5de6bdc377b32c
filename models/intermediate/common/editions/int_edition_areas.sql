with recursive areas as (
    select * from {{ ref('stg_edition_areas') }}
),

lineages as (
    select
        edition,
        area_code,
        [area_code] as lineage
    from areas
    where parent_code is null
    union all
    select
        areas.edition,
        areas.area_code,
        list_prepend(areas.area_code, lineages.lineage) as lineage
    from lineages
    inner join areas on lineages.edition = areas.edition and lineages.area_code = areas.parent_code
)

select
    editions.*,
    area_code,
    areas.area_name,
    areas.parent_code,
    areas.is_lowest_area,
    lineages.lineage
from areas
inner join lineages using (edition, area_code)
inner join {{ ref('int_editions') }} as editions on areas.edition = editions.edition
