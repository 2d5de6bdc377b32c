with at_quarter_end as (
    select
        estimates.quarter_end,
        estimates.area_code,
        estimates.sex,
        least(estimates.age + birthdays.years_older, base.top_age) as age,
        {{ stable_sum('estimates.deaths * birthdays.share') }} as deaths,
        estimates.status,
        estimates.basis
    from {{ ref('int_death_estimates') }} as estimates
    inner join {{ birthdays_after_death() }} as birthdays using (is_age_at_death)
    cross join (select max(top_age) as top_age from {{ ref('int_mid_year_totals') }}) as base
    group by all
)

{{ share_out_elsewhere('at_quarter_end', 'deaths', 'sex, age') }}
