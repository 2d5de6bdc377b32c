with quarterly as (
    select * exclude (correction_source) from {{ ref('int_population_by_age') }}
),

account as (
    select
        *,
        {{ mid_year('year') }} as mid_year,
        lead(closing_population) over (partition by area_code, sex, age order by year) as next_population
    from {{ ref('int_account') }}
),

from_account as (
    select
        {{ quarters_after('mid_year', 'quarters_on') }} as quarter_end,
        area_code,
        sex,
        age,
        closing_population + coalesce(next_population - closing_population, 0) * quarters_on / 4 as population
    from account
    cross join range(4) as steps (quarters_on)
    where quarters_on = 0 or next_population is not null
    union all
    -- Past its last year, the account moves by as much as the quarterly estimates do.
    select
        later.quarter_end,
        area_code,
        sex,
        age,
        greatest(account.closing_population + later.population - anchor.population, 0) as population
    from account
    inner join quarterly as anchor using (area_code, sex, age)
    inner join quarterly as later using (area_code, sex, age)
    where account.next_population is null and anchor.quarter_end = account.mid_year
        and later.quarter_end > account.mid_year
)

select * from {{ 'from_account' if setting('lfs_control_population') == 'account' else 'quarterly' }}
