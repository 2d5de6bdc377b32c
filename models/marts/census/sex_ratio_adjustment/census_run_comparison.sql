with runs as (
    select
        census_year,
        age_from,
        earlier.ls_sex_ratio as earlier_sex_ratio,
        this.ls_sex_ratio
    from {{ ref('stg_ls_earlier_run') }} as earlier
    left join {{ ref('int_sex_ratio_adjustment') }} as this using (census_year, age_from)
)

select
    *,
    {{ data_origin() }} as data_origin
from ({{ compare_runs('runs') }})
