with draws as (
    select census_year, {{ complete_sum('male_adjustment') }} as total
    from {{ ref('int_sex_ratio_draws') }}
    group by census_year, run
),

totals as (
    select census_year, {{ stable_sum('male_adjustment') }} as male_adjustment
    from {{ ref('int_sex_ratio_adjustment') }}
    group by census_year
)

select
    census_year,
    totals.male_adjustment,
    quantile_cont(draws.total, 0.025) as lower_95,
    quantile_cont(draws.total, 0.975) as upper_95,
    0 not between lower_95 - 1e-6 and upper_95 + 1e-6 as is_beyond_sampling_noise,
    {{ data_origin() }} as data_origin
from totals
inner join draws using (census_year)
group by census_year, totals.male_adjustment
