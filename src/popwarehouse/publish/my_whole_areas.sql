-- The highest areas whose every part is one of the user's own. With no var my_areas, they are the top areas.
with recursive partly (area_code) as (
    select parent_code from areas
    where not is_my_area and parent_code is not null
    union
    select areas.parent_code from areas
    inner join partly on areas.area_code = partly.area_code
    where areas.parent_code is not null
)

select area_code from areas
where is_my_area and area_code not in (select partly.area_code from partly)
    and (parent_code is null or parent_code in (select partly.area_code from partly))
