with starts as (
    select
        parent_code,
        min(first_year) as first_year
    from small_areas
    group by parent_code
)

select * from small_area_population
-- An earlier year would cover only some of the parents.
where is_finest and year(period_end) >= (select max(first_year) from starts)
