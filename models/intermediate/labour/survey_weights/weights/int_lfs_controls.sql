with supplied as (
    select * from {{ ref('stg_lfs_controls') }}
    where period_end in (select period_end from {{ ref('stg_lfs_responses') }})
),

controls as (
    select
        * exclude (source_file, source_line),
        'supplied' as control_source,
        source_file || ', line ' || source_line as origin
    from supplied
    union all by name
    -- Shares hold only if the whole is fixed too.
    select
        period_end,
        cast(1 as double) as share,
        'supplied' as control_source,
        'the whole of the shares' as origin
    from supplied
    group by period_end
    having count(supplied.share) > 0 and bool_and(
            concat(area_code, sex, age_from, age_to, country_of_birth, tenure, variables, total_of) <> ''
        )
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
        concat(total_of || ' of ', coalesce(nullif(concat_ws(
            ', ',
            'area ' || area_code,
            sex,
            case when age_to is null then 'aged ' || age_from || '+' end,
            'aged ' || coalesce(age_from, 0) || '-' || age_to,
            'born ' || country_of_birth,
            'tenure ' || tenure,
            nullif(array_to_string(list_transform(
                map_entries({{ own_variables() }}), lambda entry: entry.key || ' ' || entry.value
            ), ', '), '')
        ), ''), 'everyone')) as control,
        cast(to_json(list_filter([
            case when area_code is not null then 'area_code' end,
            case when sex is not null then 'sex' end,
            case when coalesce(age_from, age_to) is not null then 'age' end,
            case when country_of_birth is not null then 'country_of_birth' end,
            case when tenure is not null then 'tenure' end
        ], lambda name: name is not null) || map_keys({{ own_variables() }})) as varchar) as margin
    from controls
)

select
    * exclude (origin),
    control || ' (' || origin || ')' as located_name,
    row_number() over (partition by period_end order by control, age_from, variables) - 1 as control_number
from named
