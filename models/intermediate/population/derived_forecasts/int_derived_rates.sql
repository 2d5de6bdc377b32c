{% set series = 'measure, area_code, sex, age, age_to' %}
{% set phase = 'sex, age, age_to, outside_communal' %}
{% set in_series = 'partition by ' ~ series ~ ' order by year' %}

with recursive given as materialized (
    select * from {{ ref('int_derived_given') }}
),

span as (
    select
        min(year) as base_year,
        max(year) as last_year
    from {{ ref('int_derived_people') }}
    semi join {{ ref('int_projected_cells') }} using (year)
),

members as (
    select
        *,
        count(*) over (partition by area_code) as parts
    from {{ ref('int_derived_members') }}
    where is_direct
),

-- `younger` are those who will have these ages a year later.
exposures as materialized (
    select
        bands.*,
        people.year,
        {{ stable_sum('members.share * ' ~ people_in_band('bands')) }} as people,
        {{ stable_sum('members.share * ' ~ people_in_band('bands', 1)) }} as younger
    from (
        select distinct {{ series }}, outside_communal, days_on from given  -- noqa: LT09
        where count is not null
        union
        -- Each phase of school over all areas, under no measure's name.
        select '', '', sex, age, age_to, outside_communal, days_on from given  -- noqa: LT09,AL03
        where count is not null and is_school and age < age_to
    ) as bands
    inner join members using (area_code)
    inner join {{ ref('int_derived_people') }} as people using (part_code, outside_communal, days_on)
    where people.scenario = 'principal' and bands.sex in (people.sex, 'persons')
    group by all
    having count(distinct part_code) = max(members.parts)
),

rated as materialized (
    select
        given.* replace (coalesce(given.rate, given.count / nullif(exposures.people, 0)) as rate),
        exposures.people
    from given
    left join exposures using ({{ series }}, year)
),

dated as materialized (
    select
        *,
        max(year) over (partition by measure, area_code, sex) as last_given
    from rated
    where year is not null and rate is not null
),

rolls as materialized (
    select * from dated
    where is_school and count is not null
),

-- A year group comes from the one below, as in the last three years. Reception, year 7 and year 12 are new intakes.
cohorts as materialized (
    select
        {{ series }},
        case
            when max(later.count) = 0 then 0
            else {{ stable_sum('later.count + 0 * below.count') }} / nullif({{ stable_sum('below.count') }}, 0)
        end as kept
    from rolls as later
    left join (
        select * replace (year + 1 as year, age + 1 as age, age_to + 1 as age_to) from rolls
    ) as below using ({{ series }}, year)
    semi join (
        select * replace (age + 1 as age, age_to + 1 as age_to) from rolls
        where year = last_given and count > 0
    ) as feeding using ({{ series }})
    where age = age_to and age not in (4, 11, 16) and year > later.last_given - 3
    group by all
),

-- Rolls follow children who move between areas, but have not shown the estimates' net gain of them over all areas.
gains as materialized (
    select
        {{ phase }},
        later.year,
        earlier.younger / nullif(later.people, 0) as unmoved
    from exposures as later
    inner join (select * replace (year + 1 as year) from exposures) as earlier using (measure, {{ phase }}, year)
    where measure = ''
),

-- So a phase first keeps its share of the children less that gain, and repeats part of what this missed a year before.
latest_rolls as materialized (
    select
        {{ series }},
        latest.last_given,
        latest.rate * coming.unmoved * pow(
            coalesce(nullif(latest.rate, 0) / nullif(earlier.rate * past.unmoved, 0), 1), {{ fitted('roll_miss_kept') }}
        ) as next_rate
    from rolls as latest
    left join (select * replace (year + 1 as year) from rolls) as earlier using (measure, area_code, {{ phase }}, year)
    left join gains as past using ({{ phase }}, year)
    left join (select * replace (year - 1 as year) from gains) as coming using ({{ phase }}, year)
    where year = latest.last_given
),

carried ({{ series }}, year, rate, people) as (
    select {{ series }}, year, rate, people from rolls  -- noqa: LT09
    where year = last_given
    union all
    select
        {{ series }},
        exposures.year,
        coalesce(case
            when cohorts.measure is not null
                then coalesce(below.rate * below.people * cohorts.kept / nullif(exposures.people, 0), below.rate)
            when exposures.year = latest_rolls.last_given + 1 then latest_rolls.next_rate
        end, own.rate) as rate,
        exposures.people
    from (select * replace (year + 1 as year) from carried) as own
    inner join exposures using ({{ series }}, year)
    inner join latest_rolls using ({{ series }})
    left join cohorts using ({{ series }})
    left join (
        select * replace (year + 1 as year, age + 1 as age, age_to + 1 as age_to) from carried
    ) as below using ({{ series }}, year)
),

-- Each rate's yearly change in logs, where its rows are all of the past.
slopes as materialized (
    select
        *,
        year - lag(year) over ({{ in_series }}) as gap,
        ln(rate / lag(rate) over ({{ in_series }})) / gap as slope
    from dated
    where rate > 0 and last_given <= (select base_year + 1 from span) and not (is_school and count is not null)
),

-- Each year is forecast from the two before it. A trend needs two such years, and must beat holding by a tenth.
dampings as (
    select
        measure,
        damping,
        {{ stable_sum('abs(slope * gap - earlier * damping * (1 - pow(damping, gap)) / (1 - damping))') }} as miss
    from (
        select
            *,
            lag(slope) over ({{ in_series }}) as earlier
        from slopes
    ) as trials
    cross join (values (0.5), (0.8)) as choices (damping)
    where earlier is not null
    group by measure, damping
    having count(distinct year) > 1 and miss < 0.9 * {{ stable_sum('abs(slope * gap)') }}
    qualify row_number() over (partition by measure order by miss, damping) = 1
)

select
    {{ series }},
    year,
    rate,
    count,
    case when source_line is null then 'built_in' when count is null then 'rate' else 'count' end as basis,
    source_file,
    source_line
from rated
union all by name
select
    carried.* exclude (people),
    'cohort' as basis
from carried
inner join latest_rolls using ({{ series }})
where carried.year > latest_rolls.last_given
union all by name
select
    {{ series }},
    slopes.year + years.ahead::integer as year,
    least(
        slopes.rate * exp(slopes.slope * damping * (1 - pow(damping, years.ahead)) / (1 - damping)),
        if(slopes.rate <= 1, 1, null)
    ) as rate,
    'trend' as basis
from slopes
inner join dampings using (measure)
cross join range(1, 100) as years (ahead)
where slopes.year = slopes.last_given and slopes.slope is not null
    and slopes.year + years.ahead <= (select last_year from span)
