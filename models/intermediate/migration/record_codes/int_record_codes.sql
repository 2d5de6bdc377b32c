with built_in as (
    select
        'nationality' as field,
        code,
        nationality as meaning,
        country
    from {{ ref('nationalities') }}
    union all
    select
        'visa_type' as field,
        code,
        reason as meaning,
        cast(null as string) as country
    from {{ ref('visa_routes') }}
),

own as (
    select
        field,
        code,
        min(means) as means,
        min(means) <> max(means) as is_conflicting,
        min(source_file) as source_file,
        max(source_line) as source_line
    from {{ ref('stg_record_codes') }}
    group by field, code
)

select
    own.field,
    own.code,
    case
        when own.is_conflicting
            then {{ stop_with(at_source('own') ~ " || 'another line gives ' || own.code || ' another meaning'") }}
        when built_in.code is null
            then {{ stop_with(at_source('own') ~ " || own.means || ' is no built-in ' || own.field") }}
        else built_in.meaning
    end as meaning,
    built_in.country
from own
left join built_in on own.field = built_in.field and own.means = built_in.code
union all
select built_in.*
from built_in
left join own on built_in.field = own.field and built_in.code = own.code
where own.code is null
