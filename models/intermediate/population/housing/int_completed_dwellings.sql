with recoded as (
    select
        completed.*,
        coalesce(successors.new_code, completed.area_code) as current_code
    from {{ ref('stg_completed_dwellings') }} as completed
    left join {{ ref('int_area_successors') }} as successors on completed.area_code = successors.old_code
    -- A county that became one authority has a row of its own beside those of its districts.
    qualify rank() over (
            partition by completed.year, current_code
            order by completed.area_code <> current_code, starts_with(completed.area_code, 'E10')
        ) = 1
)

select
    year,
    current_code as area_code,
    {{ stable_sum('dwellings') }} as dwellings
from recoded
group by year, current_code
