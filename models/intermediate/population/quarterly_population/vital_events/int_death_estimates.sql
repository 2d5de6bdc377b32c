with final_deaths as (
    select * from {{ ref('int_death_occurrences') }}
),

-- A quarter takes in the deaths of the closed days before it, and passes on those of its own last closed days.
registrations as (
    select
        quarter_end,
        area_code,
        sex,
        age_from,
        coalesce(lead(age_from) over (partition by quarter_end, area_code, sex order by age_from), 999) as next_band,
        registrations * days / (days + closed_before_start - closed_at_end) as registered
    from {{ ref('stg_death_registrations') }}
    inner join {{ ref('int_quarter_edges') }} using (quarter_end)
    where registrations is not null
),

final_quarters as (
    select distinct quarter_end from registrations
    semi join final_deaths using (quarter_end)
),

pending as (
    select
        registrations.*,
        earlier.quarter_end as compared_with
    from registrations
    anti join final_quarters using (quarter_end)
    asof left join final_quarters as earlier
        on quarter(registrations.quarter_end) = quarter(earlier.quarter_end)
        and registrations.quarter_end > earlier.quarter_end
),

-- Bands may be finer at the top than the final deaths, whose open-ended age then takes them together.
ratios as (
    select
        pending.quarter_end,
        pending.compared_with,
        pending.area_code,
        pending.sex,
        least(pending.age_from, (select max(age) from final_deaths)) as age_from,
        max(pending.next_band) as next_band,
        coalesce({{ stable_sum('pending.registered') }} / nullif({{ stable_sum('earlier.registered') }}, 0), 1) as ratio
    from pending
    inner join registrations as earlier
        on pending.compared_with = earlier.quarter_end and pending.area_code = earlier.area_code
        and pending.sex = earlier.sex and pending.age_from = earlier.age_from
    group by all
),

-- With no comparable year, registrations stand for occurrences, at the ages where the first base expects deaths.
expected as (
    select
        sex,
        age,
        {{ stable_sum('deaths') }} as deaths,
        max(age) over () as top_age
    from {{ ref('int_expected_deaths') }}
    where year = (select min(year) from {{ ref('int_expected_deaths') }})
    group by sex, age
)

select
    quarter_end,
    area_code,
    sex,
    age,
    is_age_at_death,
    occurrences as deaths,
    case when is_completed then 'provisional' else 'observed' end as status,
    case when is_completed then 'part_quarter' else 'occurrences' end as basis
from final_deaths
union all
select
    ratios.quarter_end,
    ratios.area_code,
    ratios.sex,
    final_deaths.age,
    final_deaths.is_age_at_death,
    final_deaths.occurrences * ratios.ratio as deaths,
    'provisional' as status,
    'scaled_registrations' as basis
from ratios
inner join final_deaths
    on ratios.compared_with = final_deaths.quarter_end and ratios.area_code = final_deaths.area_code
    and ratios.sex = final_deaths.sex and ratios.age_from <= final_deaths.age and ratios.next_band > final_deaths.age
union all
select
    pending.quarter_end,
    pending.area_code,
    pending.sex,
    expected.age,
    true as is_age_at_death,
    pending.registered
    * {{ share_of('expected.deaths', 'pending.quarter_end, pending.area_code, pending.sex, pending.age_from') }}
        as deaths,
    'provisional' as status,
    'unscaled_registrations' as basis
from pending
inner join expected
    on pending.sex = expected.sex
    and expected.age >= least(pending.age_from, expected.top_age) and pending.next_band > expected.age
where pending.compared_with is null
