-- How each area's last three official totals were forecast from the year before. Every age method has the same total.
with trials as (
    select distinct
        area_code,
        year,
        official_population,
        estimated_population,
        is_rebased
    from (
        select * from population_backtest
        union all by name
        select false as is_rebased
        where false
    ) as with_later_columns
    where components = 'forecast' and official_population > 0 and estimated_population is not null
),

-- A group's trial is the sum of its areas', if every one has a trial.
with_groups as (
    select * from trials
    union all
    select
        code as area_code,
        year,
        sum(share * official_population) as official_population,
        sum(share * estimated_population) as estimated_population,
        bool_or(is_rebased) as is_rebased
    from trials
    inner join ({{ parts }}) as members using (area_code)
    where members.code <> members.area_code
    group by code, year
    having count(*) = max(parts)
),

compared as (
    select
        area_code,
        year,
        round(official_population)::bigint as official,
        round(estimated_population)::bigint as forecast,
        is_rebased,
        count(*) over peers as peers,
        round(100 * median(abs(estimated_population / official_population - 1)) over peers, 2) as usual_error
    from with_groups
    inner join dim_area using (area_code)
    window peers as (partition by area_type, year)
)

select * from compared
semi join report_areas using (area_code)
qualify row_number() over (partition by area_code order by year desc) <= 3
order by area_code asc, year desc
