with bands as (
    select * from {{ ref('int_age_bands') }}
    where has_figures
),

areas as (
    select * from {{ ref('int_area_quarters') }}
    where has_ages
),

age_groups as (
    {{ age_groups(setting('age_groups'), '(select max(top_age) from bands)') }}
),

-- Where a band ends inside a group of population_estimates, subtracting one from the other gives a part of the group.
cuts as (
    select distinct
        bands.band,
        age_groups.age_from,
        coalesce(age_groups.age_to, 999) as age_to
    from bands
    inner join age_groups
        on bands.age_from between age_groups.age_from + 1 and coalesce(age_groups.age_to, 999)
        or bands.age_to between age_groups.age_from and coalesce(age_groups.age_to, 999) - 1
    where {{ setting('release_threshold') }} > 0
),

slice_ages as (
    {{ age_slices('(from bands union all by name from cuts)') }}
),

slices as (
    select
        by_age.quarter_end,
        by_age.area_code,
        by_age.sex,
        slice_ages.slice_from,
        {{ stable_sum('by_age.population') }} as people,
        {{ stable_sum('by_age.population * errors.true_ratio') }} as erring_people
    from {{ ref('int_population_by_age') }} as by_age
    inner join slice_ages using (age)
    inner join {{ ref('age_errors') }} as errors
        on by_age.sex = errors.sex and least(by_age.age // 5 * 5, 90) = errors.age
    group by all
),

smallest as (
    select
        summed.quarter_end,
        summed.area_code,
        summed.sex,
        cuts.band,
        coalesce(min(summed.people) filter (where summed.people > 1e-6), 0) as smallest_slice
    from (
        select
            slices.quarter_end,
            members.area_code,
            slices.sex,
            slices.slice_from,
            {{ stable_sum('members.share * slices.people') }} as people
        from slices
        inner join {{ ref('int_population_members') }} as members on slices.area_code = members.part_code
        where {{ setting('release_threshold') }} > 0
        group by all
    ) as summed
    inner join cuts on summed.slice_from between cuts.age_from and cuts.age_to
    group by all
),

lowest_areas as (
    select
        slices.quarter_end,
        slices.area_code,
        sexes.sex,
        bands.band,
        {{ stable_sum('slices.people') }} as people,
        {{ stable_sum('slices.erring_people') }} as erring_people
    from slices
    inner join bands on slices.slice_from between bands.age_from and coalesce(bands.age_to, 999)
    inner join (
        values ('female', 'female'), ('male', 'male'), ('female', 'persons'), ('male', 'persons')
    ) as sexes (part, sex) on slices.sex = sexes.part
    group by all
),

own_errors as (
    select
        lowest_areas.*,
        (areas.error_below + areas.error_above) / 2 as width,
        {{ own_age_errors('true', 'people', 'erring_people', 'areas.population', 'width') }}
    from lowest_areas
    inner join areas using (quarter_end, area_code)
),

summed as (
    select
        own_errors.quarter_end,
        members.area_code,
        own_errors.sex,
        own_errors.band,
        {{ stable_sum('share * people') }} as people,
        {{ summed_age_errors('true', 'share') }} as variance
    from own_errors
    inner join {{ ref('int_population_members') }} as members on own_errors.area_code = members.part_code
    group by own_errors.quarter_end, members.area_code, own_errors.sex, own_errors.band
),

quarters as (
    select
        quarter_end,
        area_code,
        summed.sex,
        summed.band,
        summed.people as population,
        {{ true_age_interval('summed.people', 'areas.error_below', 'areas.error_above', 'summed.variance') }}
    from summed
    inner join areas using (quarter_end, area_code)
),

periods as (
    {{ denominator_periods('areas') }}
),

figures as (
    select
        periods.period_type,
        periods.period_end,
        quarters.* exclude (quarter_end)
    from quarters
    inner join periods using (quarter_end)
    where periods.weight = 1
    union all
    -- Errors last from one quarter to the next, so a year's bounds are averaged as its people are.
    select
        periods.period_type,
        periods.period_end,
        quarters.area_code,
        quarters.sex,
        quarters.band,
        {{ stable_sum('weight * population') }} as population,
        {{ complete_sum('weight * lower_95') }} as lower_95,
        {{ complete_sum('weight * upper_95') }} as upper_95
    from quarters
    inner join periods using (quarter_end)
    where periods.weight < 1
    group by periods.period_type, periods.period_end, quarters.area_code, quarters.sex, quarters.band
),

whole_periods as (
    select
        periods.period_type,
        periods.period_end,
        areas.area_code,
        areas.area_name,
        areas.is_lowest_area,
        {{ weakest_status('areas.status') }} as status,
        {{ shared_label('areas.basis') }} as basis,
        max(coalesce(areas.break_in_ages, areas.break_in_total)) as series_break
    from areas
    inner join periods using (quarter_end)
    group by periods.period_type, periods.period_end, areas.area_code, areas.area_name, areas.is_lowest_area
    having sum(periods.weight) = 1
)

select
    whole_periods.*,
    figures.sex,
    figures.band,
    bands.age_from,
    bands.age_to,
    figures.population,
    figures.lower_95,
    figures.upper_95,
    case when figures.period_type = 'quarter' then smallest.smallest_slice end as smallest_slice
from figures
inner join whole_periods using (period_type, period_end, area_code)
inner join bands on figures.band = bands.band
left join smallest
    on figures.period_end = smallest.quarter_end and figures.area_code = smallest.area_code
    and figures.sex = smallest.sex and figures.band = smallest.band
union all by name
-- Before the first ages, there are still official totals.
select
    'mid_year' as period_type,
    totals.quarter_end as period_end,
    totals.area_code,
    totals.area_name,
    totals.is_lowest_area,
    'persons' as sex,
    bands.band,
    bands.age_from,
    bands.age_to,
    totals.population,
    case when totals.error_below is not null then totals.population * greatest(1 - totals.error_below, 0) end
        as lower_95,
    totals.population * (1 + totals.error_above) as upper_95,
    'observed' as status,
    'official' as basis,
    totals.break_in_total as series_break,
    null::double as smallest_slice
from {{ ref('int_area_quarters') }} as totals
inner join bands on bands.age_from = 0 and bands.age_to is null
where not totals.has_ages and month(totals.quarter_end) = 6
