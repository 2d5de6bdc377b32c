{{ period_members(
    ref('int_ssm_months'), groups='(select count(distinct nationality) from ' ~ ref('int_ssm_months') ~ ')', by=['scenario']
) }}
