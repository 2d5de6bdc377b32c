with cells as (
    select
        *,
        {{ mid_year('year') }} as period_end,
        age = (select max(age) from {{ ref('int_mid_year_population') }}) as is_open
    from {{ ref('int_mid_year_population') }}
),

cohorts as (
    select
        year + 1 as year,
        area_code,
        sex,
        age,
        base_version,
        {{ aged_one_year('population', 'year, area_code') }} as aged
    from cells
),

-- Each June that is official or rolled, from the ages themselves, so that a fault in the roll cannot hide itself here.
junes as (
    select
        year(quarter_end) as year,
        area_code,
        {{ stable_sum('case when age >= 64 then population end') }} as from_64,
        {{ stable_sum('case when age >= 65 then population end') }} as from_65,
        {{ stable_sum('case when age = (select max(age) from cells) then population end') }} as oldest
    from {{ ref('int_population_by_age') }}
    where month(quarter_end) = 6 and age >= 64
    group by all
),

-- The old seldom move far, so a loss beyond all the area's deaths must be like one that it has had before.
losses as (
    select
        area_code,
        year,
        years.is_finalised,
        opening.from_64 as size,
        (opening.from_64 - closing.from_65 - years.deaths) / nullif(opening.from_64, 0) as loss
    from junes as closing
    inner join (select * replace (year + 1 as year) from junes) as opening using (area_code, year)
    inner join ({{ yearly_totals() }}) as years using (area_code, year)
    left join {{ ref('int_mid_year_totals') }} as official using (area_code, year)
    where official.follows_on is not false
),

measures as (
    select
        'cohort_loss' as check_name,
        area_code,
        {{ mid_year('year') }} as period_end,
        loss as value,
        size,
        greatest(
            coalesce(
                max(loss) filter (where is_finalised) over (partition by area_code), {{ fitted('unseen_cohort_loss') }}
            ), 0
        ) as highest_seen
    from losses
    qualify not is_finalised
    union all by name
    select
        'oldest_run_out' as check_name,
        area_code,
        {{ mid_year('junes.year') }} as period_end,
        junes.oldest / base.oldest as value,
        base.oldest as size
    from junes
    inner join junes as base using (area_code)
    semi join {{ ref('int_mid_year_totals') }} as totals
        on base.area_code = totals.area_code and base.year = totals.latest_year
    where junes.year > base.year and base.oldest > 0
    union all by name
    {% for check_name, lowest_age in [('sex_ratio', 0), ('old_age_sex_ratio', 85)] %}
        select
            '{{ check_name }}' as check_name,
            area_code,
            period_end,
            {{ stable_sum('population') }} as size,
            100 * {{ stable_sum("case when sex = 'male' then population end") }}
            / greatest({{ stable_sum("case when sex = 'female' then population end") }}, 0.001) as value
        from cells
        where age >= {{ lowest_age }}
        group by area_code, period_end
        having size > 0
        union all by name
    {% endfor %}
    -- A steady open group is as large as its entrants over its risk of dying.
    select
        'open_age' as check_name,
        oldest.area_code,
        oldest.period_end,
        {{ stable_sum('below.population') }} as size,
        {{ stable_sum('oldest.population') }} / {{ stable_sum('below.population / rates.risk_in_year') }} as value
    from cells as oldest
    inner join cells as below
        on oldest.year = below.year and oldest.area_code = below.area_code
        and oldest.sex = below.sex and oldest.age = below.age + 1
    inner join {{ ref('int_mortality_rates') }} as rates
        on oldest.year = rates.year and oldest.sex = rates.sex and oldest.age = rates.age
    where oldest.is_open
    group by oldest.area_code, oldest.period_end
    union all by name
    -- Boarding schools, universities and barracks make real spikes among the young.
    select
        'age_spike' as check_name,
        area_code,
        period_end,
        sex || ', age ' || age as breakdown,
        (lag(population) over ages + lead(case when not is_open then population end) over ages) / 2 as size,
        population / size as value
    from cells
    window ages as (partition by year, area_code, sex order by age)
    qualify age not between 11 and 25 and size > 0
    union all by name
    select
        'cohort_step' as check_name,
        area_code,
        cells.period_end,
        {{ stable_sum('greatest(cells.population, cohorts.aged)') }} as size,
        {{ stable_sum('abs(cells.population - cohorts.aged)') }} / size as value
    from cells
    inner join cohorts using (year, area_code, sex, age, base_version)
    where age > 0
    group by area_code, cells.period_end
    union all by name
    -- Before the roll cuts a cohort off at zero.
    select
        'cohort_runs_out' as check_name,
        area_code,
        rolled.quarter_end as period_end,
        sex || ', age ' || age as breakdown,
        -- The dead are given by the age they had at the time, so they may have been of any of these ages at the base.
        greatest(base.population, cohorts.aged, 1) as size,
        -rolled.natural_change / size as value
    from {{ ref('int_age_roll_cells') }} as rolled
    inner join cells as base using (area_code, sex, age)
    inner join cohorts using (area_code, sex, age)
    where base.year = rolled.base_year and cohorts.year = rolled.base_year + 1
        and -rolled.natural_change > greatest(base.population, cohorts.aged)
    qualify row_number() over (partition by rolled.year, area_code, sex, age order by rolled.quarter_end) = 1
)

{% set is_of_inputs = "check_name not in ('cohort_loss', 'oldest_run_out', 'cohort_runs_out')" %}
{{ findings('measures', is_of_inputs ~ ' and ' ~ has_only_published_figures()) }}
