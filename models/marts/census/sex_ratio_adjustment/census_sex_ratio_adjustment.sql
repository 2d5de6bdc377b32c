with limits as (
    select
        census_year,
        age_from,
        quantile_cont(ls_sex_ratio, [0.025, 0.975]) as ratio,
        quantile_cont(male_shortfall, [0.025, 0.975]) as shortfall,
        quantile_cont(male_adjustment, [0.025, 0.975]) as adjustment
    from {{ ref('int_sex_ratio_draws') }}
    group by census_year, age_from
)

select
    census_year,
    age_from,
    {{ ls_age_group() }} as age_group,
    estimated_men,
    estimated_women,
    alternative_men,
    alternative_women,
    census_sex_ratio,
    ls_sex_ratio,
    limits.ratio[1] as ls_sex_ratio_lower_95,
    limits.ratio[2] as ls_sex_ratio_upper_95,
    census_sex_ratio not between limits.ratio[1] - 1e-9 and limits.ratio[2] + 1e-9 as is_beyond_sampling_noise,
    male_shortfall,
    limits.shortfall[1] as male_shortfall_lower_95,
    limits.shortfall[2] as male_shortfall_upper_95,
    ls_weight,
    target_sex_ratio,
    male_adjustment,
    limits.adjustment[1] as male_adjustment_lower_95,
    limits.adjustment[2] as male_adjustment_upper_95,
    census_year in (
        select census_year from {{ ref('int_ls_cells') }}
        where share_of_exits < 1)
        as has_incomplete_events,
    {{ data_origin() }} as data_origin
from {{ ref('int_sex_ratio_adjustment') }}
left join limits using (census_year, age_from)
