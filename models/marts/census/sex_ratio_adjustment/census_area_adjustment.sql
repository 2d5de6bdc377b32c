select
    census_year,
    area_code,
    age,
    estimated as estimated_men,
    male_adjustment,
    estimated + male_adjustment as adjusted_men,
    distributed_by,
    {{ data_origin() }} as data_origin
from {{ ref('int_area_adjustment') }}
