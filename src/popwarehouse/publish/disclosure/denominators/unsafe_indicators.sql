-- The figures of population_indicators that would tell a hidden one. indicators.yml gives each figure's columns.
with mid_years as (
    select * from population_denominators
    where period_type = 'mid_year'
),

hidden_totals as (
    select * from mid_years
    where is_suppressed and sex = 'persons' and age_from = 0 and age_to is null
),

hidden_quarters as (
    select
        *,
        make_date(year(quarter_end + interval 6 month), 6, 30) as period_end
    from population_components
    where is_suppressed
),

of_areas as (
    select
        'population' as figure,
        period_end,
        area_code
    from hidden_totals
    union all
    select
        'opening_population' as figure,
        last_day(period_end + interval 1 year) as period_end,
        area_code
    from hidden_totals
    union all
    select
        unnest([
            if(births is null, 'births', null),
            if(deaths is null, 'deaths', null),
            if(net_internal_migration is null, 'net_internal_migration', null),
            if(net_international_migration is null, 'net_international_migration', null),
            -- What is known of a flow in only some of a group's areas is in its other change.
            if(other_change + net_internal_migration + net_international_migration is null, 'other_change', null)
        ]) as figure,
        period_end,
        area_code
    from hidden_quarters
    union all
    -- The components of a year before the quarters start are in no table that has been checked.
    select
        unnest(['births', 'deaths', 'net_internal_migration', 'net_international_migration', 'other_change']) as figure,
        mid_years.period_end,
        mid_years.area_code
    from mid_years
    anti join population_components as first_quarters
        on mid_years.area_code = first_quarters.area_code
        and first_quarters.quarter_end = last_day(mid_years.period_end - interval 9 month)
    where mid_years.area_code in (select area_code from population_estimates)
    union all
    -- The ratios cut the ages at 16 and 65, which only bands with those edges have had checked.
    select
        'age_structure' as figure,
        period_end,
        area_code
    from mid_years
    group by period_end, area_code
    having bool_or(is_suppressed)
        or not bool_or(16 in (age_from, coalesce(age_to + 1, 0)))
        or not bool_or(65 in (age_from, coalesce(age_to + 1, 0)))
)

select * from of_areas
union distinct
select of_areas.* replace (area_groups.group_code as area_code) from of_areas
inner join area_groups using (area_code)
where group_code not in (select area_code from population_estimates)
