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

compared as (
    select
        area_code,
        year,
        round(official_population)::bigint as official,
        round(estimated_population)::bigint as forecast,
        is_rebased,
        count(*) over peers as peers,
        round(100 * median(abs(estimated_population / official_population - 1)) over peers, 2) as usual_error
    from trials
    inner join dim_area using (area_code)
    window peers as (partition by area_type, year)
)

select * from compared
semi join report_areas using (area_code)
qualify row_number() over (partition by area_code order by year desc) <= 3
order by area_code asc, year desc
