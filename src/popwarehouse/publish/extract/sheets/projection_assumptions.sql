-- An assumption names its area in words. Those about another country or authority are left out.
with related as (
    select lineage.holder_code as area_code from members
    inner join lineage using (area_code)
    where members.code = getvariable('area')
    union distinct
    select area_code from inside
),

unrelated as (
    select lower(area_name) as place from areas
    except
    select lower(area_name) as place from areas
    semi join related using (area_code)
)

select
    scenario,
    topic,
    applies_to,
    assumption,
    source
from population_projection_assumptions
where regexp_replace(lower(applies_to), '^these areas of ', '') not in (select place from unrelated)
    and getvariable('area') in (select bands.area_code from population_projection_bands as bands)
order by scenario <> 'principal', scenario, topic, applies_to, assumption
