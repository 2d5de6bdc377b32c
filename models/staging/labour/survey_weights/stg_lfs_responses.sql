with responses as (
    select * from {{ records(source('inputs', 'lfs_responses')) }}
),

-- A few of a quarter's reference weeks fall just outside it.
interviewed as (
    select date_trunc('quarter', reference_month) + interval 2 month as last_month
    from responses
    group by last_month
    having count(reference_month) >= 0.8 * (select count(*) from responses as everyone)
)

select
    last_day(coalesce(
        period_end,
        {{ setting('lfs_period') or 'null' }},
        (select max(last_month) from interviewed),
        error(source_file || ' has no period_end; add the column, or set the var lfs_period to a month such as 2021-06')
    )) as period_end,
    person_id,
    coalesce(household_id, person_id) as household_id,
    stratum,
    coalesce(cluster, household_id, person_id) as cluster_code,
    coalesce(cluster, household_id) is null as is_own_cluster,
    area_code,
    sex,
    age,
    age_to,
    country_of_birth,
    tenure,
    economic_activity,
    variables,
    coalesce(design_weight, previous_weight) as design_weight,
    coalesce(previous_weight, design_weight) as previous_weight,
    source_file,
    source_line
from responses
