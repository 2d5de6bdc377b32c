with people as (
    select
        period_end,
        weights.weight,
        asked.previous_weight,
        asked.youngest >= 16 and asked.economic_activity = 'employed' as is_employed,
        count(asked.economic_activity) over (partition by period_end) > 0 as has_activity,
        {{ birth_groups('asked.country_of_birth') }} as birth_group
    from {{ ref('int_lfs_sample') }} as asked
    left join {{ ref('int_lfs_weights') }} as weights using (period_end, person_number)
)

select
    period_end,
    birth_group as country_of_birth,
    {{ stable_sum('weight') }} as population,
    {{ stable_sum('previous_weight') }} as previous_population,
    {{ stable_sum('case when is_employed then weight when has_activity then 0 end') }} as employed,
    {{ stable_sum('case when is_employed then previous_weight when has_activity then 0 end') }} as previous_employed
from people
where birth_group is not null
group by period_end, birth_group
having count(weight) > 0
