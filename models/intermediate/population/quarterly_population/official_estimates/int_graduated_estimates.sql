{{ config(tags=['census']) }}

{#- The people below a share t of the way through a band, on a cubic that has the given heights at the band's edges. -#}
{% set below = "(population * (3 * pow({t}, 2) - 2 * pow({t}, 3))"
    ~ " + width * (first_height * {t} * pow(1 - {t}, 2) - last_height * pow({t}, 2) * (1 - {t})))" %}

with supplied as (
    select * from {{ ref('stg_mid_year_estimates') }}
),

widths as (
    select
        age,
        lead(age) over (order by age) - age as width
    from (select distinct age from supplied) as starts
),

bands as (
    select
        *,
        population / width as height
    from supplied
    inner join widths using (age)
    where (select max(width) from widths as all_widths) > 1
),

-- Where two bands meet, the harmonic mean of their heights keeps the curve smooth and above zero.
edges as (
    select
        *,
        coalesce(2 * height * lag(height) over ages / nullif(height + lag(height) over ages, 0), height)
            as first_height,
        -- The last closed band keeps falling or rising as it began.
        coalesce(
            2 * height * lead(height) over ages / nullif(height + lead(height) over ages, 0),
            least(height * height / nullif(first_height, 0), 2 * height), 0
        ) as last_height
    from bands
    window ages as (partition by year, area_code, sex order by age)
)

select
    *,
    'official' as basis
from supplied
where not exists (select 1 from bands)
union all by name
select
    year,
    area_code,
    sex,
    cast(edges.age + steps.step as integer) as age,
    coalesce(greatest(
        {{ below.format(t='((step + 1) / width)') }} - {{ below.format(t='(step / width)') }}, 0 * width
    ), population) as population,
    census_base,
    source_file,
    source_line,
    'graduated' as basis
from edges
cross join range(coalesce(edges.width, 1)) as steps (step)
