with responses as (
    select * from {{ ref('stg_lfs_responses') }}
),

population as (
    select * from {{ ref('int_labour_population') }}
),

periods as (
    select distinct
        period_end,
        period_end - 45 as middle,
        cast(date_trunc('quarter', middle) as date) - 1 as opening,
        {{ quarters_after('opening', 1) }} as closing,
        (middle - opening) / (closing - opening) as elapsed
    from responses
    anti join {{ ref('stg_lfs_controls') }} using (period_end)
),

-- An area with no respondent keeps its own code, so that calibration names it.
survey_areas as (
    select
        area_code,
        arg_max(ancestor_code, distance) as survey_area
    from {{ ref('int_area_ancestors') }}
    where distance = 0 or ancestor_code in (select area_code from responses)
    group by area_code
)

-- A rolling quarter's population is that of its middle day.
select
    periods.period_end,
    survey_areas.survey_area as area_code,
    earlier.sex,
    earlier.age,
    earlier.population + periods.elapsed * (later.population - earlier.population) as population
from periods
inner join population as earlier on periods.opening = earlier.quarter_end
inner join population as later
    on periods.closing = later.quarter_end
    and (earlier.area_code, earlier.sex, earlier.age) = (later.area_code, later.sex, later.age)
inner join survey_areas on earlier.area_code = survey_areas.area_code
