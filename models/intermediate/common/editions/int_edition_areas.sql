with recursive areas as (
    select
        *,
        [area_code] as lineage
    from {{ ref('stg_edition_areas') }}
    where parent_code is null
    union all
    select
        parts.*,
        list_prepend(parts.area_code, areas.lineage) as lineage
    from areas
    inner join {{ ref('stg_edition_areas') }} as parts
        on areas.edition = parts.edition and areas.area_code = parts.parent_code
)

select
    editions.*,
    areas.area_code,
    areas.area_name,
    areas.parent_code,
    areas.is_lowest_area,
    areas.lineage
from areas
inner join {{ ref('int_editions') }} as editions using (edition)
