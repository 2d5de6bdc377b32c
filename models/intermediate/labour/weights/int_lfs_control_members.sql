with people as (
    select * from {{ ref('int_lfs_starting_weights') }}
),

containing as (
    {{ containing_areas('people') }}
)

select
    people.period_end,
    people.person_number,
    controls.control_number
from people
inner join containing using (area_code)
inner join {{ ref('int_lfs_controls') }} as controls
    on people.period_end = controls.period_end
    and containing.ancestor_code = coalesce(controls.area_code, 'all')
    and people.age between coalesce(controls.age_from, 0) and coalesce(controls.age_to, 999)
    {% for name in ['sex', 'country_of_birth', 'tenure'] %}
        and (controls.{{ name }} is null or people.{{ name }} = controls.{{ name }})
    {% endfor %}
