with span as (
    select max(age) as top_age from {{ ref('int_projected_cells') }}
    having count(*) > 0
),

own as (
    select
        given.measure,
        given.year,
        coalesce(given.area_code, '') as area_code,
        coalesce(given.sex, 'persons') as sex,
        given.age,
        least(given.age_to, span.top_age) as age_to,
        given.rate,
        given.count,
        coalesce(given.outside_communal, given.measure = 'households') as outside_communal,
        coalesce(dayofyear(given.age_at) - dayofyear(date '2001-06-30'), 0) as days_on,
        coalesce(given.age_at = date '2001-08-31', false) as is_school,
        given.source_file,
        given.source_line
    from {{ ref('stg_derived_rates') }} as given
    cross join span
),

built_in as (
    select
        'households' as measure,
        area_code,
        unnest(range(len(rates)))::integer as age,
        unnest(range(len(rates)))::integer as age_to,
        unnest(rates) as rate
    from {{ ref('int_households') }}
    union all
    select
        'household_population' as measure,
        area_code,
        0 as age,
        span.top_age as age_to,
        coalesce(home_share, 1) as rate
    from {{ ref('int_households') }}
    cross join span
    where rates is not null or 'households' in (select own.measure from own)
)

select * from own  -- noqa: AM07
union all by name
select
    *,
    'persons' as sex,
    true as outside_communal,
    0 as days_on,
    false as is_school
from built_in
where rate > 0 and exists (select 1 from span)
