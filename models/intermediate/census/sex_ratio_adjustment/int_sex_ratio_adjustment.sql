{{ config(tags=base_tags()) }}

select
    * exclude (run),
    coalesce({{ weighted_shortfall() }}, error(
        'There is no sex ratio for ages ' || {{ ls_age_group() }} || ' in ' || census_year
        || ', because the study or the census has nobody of one sex there. Give the group no weight in ls_age_weights'
    )) as male_adjustment,
    100 * (estimated_men + {{ weighted_shortfall() }}) / nullif(estimated_women, 0) as target_sex_ratio
from ({{ ls_sex_ratios(ref('int_ls_attrition')) }})
