with mid_years as (
    select
        totals.year,
        containing.area_code,
        {{ stable_sum('totals.population') }} as population
    from {{ ref('int_mid_year_totals') }} as totals
    inner join {{ ref('int_population_rollup') }} as containing on totals.area_code = containing.part_code
    group by totals.year, containing.area_code
    having count(*) = max(containing.parts)
),

known_totals as (
    select
        known.period_end,
        area_code,
        known.population,
        arg_min(mid_years.population, [abs(mid_years.year - year(known.period_end)), mid_years.year]) as everyone
    from (
        select period_end, area_code, {{ stable_sum('population') }} as population
        from {{ ref('stg_population_by_birth') }}
        group by period_end, area_code
    ) as known
    inner join mid_years using (area_code)
    group by known.period_end, area_code, known.population
),

changes as (
    select
        'population_by_birth, ' || country_of_birth as breakdown,
        'birthplace_growth' as check_name,
        later.period_end,
        area_code,
        later.population as people,
        earlier.population as people_before
    from {{ ref('int_population_by_birth') }} as later
    inner join {{ ref('int_population_by_birth') }} as earlier using (area_code, country_of_birth)
    where later.period_end = {{ quarters_after('earlier.period_end', 4) }}
    union all
    select
        'rti_employees, ' || nationality as breakdown,
        'payroll_step' as check_name,
        last_day(later.month) as period_end,
        area_code,
        later.employees as people,
        earlier.employees as people_before
    from {{ ref('stg_rti_employees') }} as later
    inner join {{ ref('stg_rti_employees') }} as earlier using (area_code, nationality)
    where later.month = earlier.month + interval 1 month
),

measures as (
    select
        'labour_units' as check_name,
        period_end,
        area_code,
        breakdown,
        {{ units_ratio('people', 'people_before') }} as value
    from changes
    union all by name
    select
        check_name,
        period_end,
        area_code,
        breakdown,
        people / people_before - cast(check_name = 'birthplace_growth' as integer) as value,
        people_before as size
    from changes
    where people_before > 0
    union all by name
    select
        case
            when population / everyone between 0.01 and 100 then 'birthplace_total'
            else 'labour_units'
        end as check_name,
        period_end,
        area_code,
        'population_by_birth against mid_year_estimates' as breakdown,
        population / everyone as value
    from known_totals
)

{{ findings('measures') }}
