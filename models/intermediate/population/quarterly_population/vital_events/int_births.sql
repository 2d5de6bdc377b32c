{% set boys = share_of_boys() %}

with quarters as (
    select
        *,
        false as is_completed
    from {{ ref('stg_births') }}
    where month is null
    union all by name
    {{ whole_quarters('(select * from ' ~ ref('stg_births') ~ ' where month is not null)', 'births', ['sex']) }}
),

births as (
    select
        edges.*,
        quarters.area_code,
        coalesce(quarters.sex, sexes.sex) as sex,
        quarters.is_completed,
        quarters.occurrences * coalesce(sexes.share, 1) as occurrences,
        quarters.registered_in_quarter * coalesce(sexes.share, 1) as registered_in_quarter
    from quarters
    inner join {{ ref('int_quarter_edges') }} as edges using (quarter_end)
    left join (values ('male', {{ boys }}::double), ('female', 1 - {{ boys }}::double)) as sexes (sex, share)
        on quarters.sex is null
),

comparable as (
    select * from births
    where occurrences is not null and registered_in_quarter is not null
),

-- Births in a quarter's last (delay + closed) days miss it, so the share that is missed measures the delay.
delays as (
    select
        quarter_end,
        least(greatest(
            days * (1 - {{ stable_sum('registered_in_quarter') }} / nullif({{ stable_sum('occurrences') }}, 0))
            - closed_at_end, 0
        ), days * 2 / 3) as delay
    from comparable
    group by quarter_end, days, closed_at_end
),

comparisons as (
    select
        current_year.quarter_end,
        current_year.area_code,
        current_year.sex,
        quarter(current_year.quarter_end) = quarter(earlier.quarter_end) as is_same_season,
        earlier.occurrences,
        current_year.registered_in_quarter * (current_year.days - delays.delay)
        / (current_year.days - delays.delay - current_year.closed_at_end) as registered,
        earlier.registered_in_quarter * (earlier.days - delays.delay)
        / (earlier.days - delays.delay - earlier.closed_at_end) as registered_earlier
    from births as current_year
    inner join comparable as earlier
        on current_year.area_code = earlier.area_code and current_year.sex = earlier.sex
        and current_year.quarter_end > earlier.quarter_end
    inner join delays on earlier.quarter_end = delays.quarter_end
    where current_year.occurrences is null and current_year.registered_in_quarter is not null
    qualify row_number() over (
            partition by current_year.quarter_end, current_year.area_code, current_year.sex
            order by is_same_season desc, earlier.quarter_end desc
        ) = 1
),

estimates as (
    select
        quarter_end,
        area_code,
        sex,
        occurrences as births,
        case when is_completed then 'provisional' else 'observed' end as status,
        case when is_completed then 'part_quarter' else 'occurrences' end as basis
    from births
    where occurrences is not null
    union all
    select
        quarter_end,
        area_code,
        sex,
        occurrences * coalesce(registered / nullif(registered_earlier, 0), 1) as births,
        'provisional' as status,
        case when is_same_season then 'scaled_registrations' else 'scaled_on_other_season' end as basis
    from comparisons
),

-- A quarter counts only if every row of it could be estimated.
whole_quarters as (
    select * from estimates
    qualify count(*) over (partition by quarter_end)
        = (select count(distinct area_code) * count(distinct sex) from births)
)

{{ share_out_elsewhere('whole_quarters', 'births', 'sex') }}
