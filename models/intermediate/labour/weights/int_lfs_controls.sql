with controls as (
    select
        * exclude (source_file, source_line),
        'supplied' as control_source,
        source_file || ', line ' || source_line as origin
    from {{ ref('stg_lfs_controls') }}
    where period_end in (select period_end from {{ ref('stg_lfs_responses') }})
    union all by name
    select
        * exclude (margin),
        'derived' as control_source,
        'derived' as origin
    from {{ ref('int_lfs_derived_controls') }}
),

named as (
    select
        *,
        coalesce(nullif(concat_ws(
            ', ',
            'area ' || area_code,
            sex,
            case when age_to is null then 'aged ' || age_from || '+' end,
            'aged ' || coalesce(age_from, 0) || '-' || age_to,
            'born ' || country_of_birth,
            'tenure ' || tenure
        ), ''), 'everyone') as control
    from controls
)

select
    * exclude (origin),
    control || ' (' || origin || ')' as located_name,
    row_number() over (partition by period_end order by control, age_from) - 1 as control_number
from named
