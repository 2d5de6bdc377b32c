{% set boys = share_of_boys() %}

with quarters as (
    select
        quarter_end,
        area_code,
        sex,
        false as is_completed,
        occurrences,
        registered_in_quarter
    from {{ ref('stg_births') }}
    where month is null
    union all by name
    {{ whole_quarters('(select * from ' ~ ref('stg_births') ~ ' where month is not null)', 'births', ['sex']) }}
)

select
    quarter_end,
    area_code,
    coalesce(quarters.sex, sexes.sex) as sex,
    quarters.is_completed,
    quarters.occurrences * coalesce(sexes.share, 1) as occurrences,
    quarters.registered_in_quarter * coalesce(sexes.share, 1) as registered_in_quarter
from quarters
left join (values ('male', {{ boys }}::double), ('female', 1 - {{ boys }}::double)) as sexes (sex, share)
    on quarters.sex is null
