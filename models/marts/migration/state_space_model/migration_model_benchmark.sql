with months as (
    select
        survey.direction,
        survey.month,
        coalesce(survey.nationality, 'total') as nationality,
        abs({{ stable_sum('forecasts.forecast') }} / {{ stable_sum('survey.estimate') }} - 1) as error
    from {{ ref('int_ssm_survey') }} as survey
    inner join {{ ref('int_ssm_benchmark_forecasts') }} as forecasts using (scenario, direction, nationality, month)
    group by survey.direction, survey.month, rollup (survey.nationality)
    having survey.nationality is not null
        or count(*) = (select count(distinct nationality) from {{ ref('int_ssm_survey') }})
)

select
    direction,
    nationality,
    coalesce(cast(year(month) as varchar), 'all') as years,
    count(*) as months,
    {{ stable_sum('error') }} / count(*) as mean_absolute_percentage_error,
    {{ data_origin() }} as data_origin
from months
group by direction, nationality, rollup (year(month))
