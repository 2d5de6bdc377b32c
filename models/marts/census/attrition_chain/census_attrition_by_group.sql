with groups as (
    select
        census_year,
        sex,
        {{ ls_age_group() }} as age_group,
        is_base,
        has_losses,
        share_of_exits,
        implied_response_rate,
        unnest(['continuing', 'birth', 'immigrant']) as entrant_group,
        unnest([continuing_at_risk + first_found_at_risk, births_at_risk, immigrants_at_risk]) as at_risk,
        unnest([continuing_rate, birth_rate, immigrant_rate]) as rate,
        -- Only those whom the last census found can be seen to be lost, and the chain expects more than it found.
        unnest([opening_members - continuing_exits + first_found_at_risk, births_at_risk, immigrants_at_risk])
            as followed,
        unnest([continuing_lost, births_lost, immigrants_lost]) as lost,
        unnest([continuing_exits + first_found_exits, birth_exits, immigrant_exits]) as exits
    from {{ ref('int_ls_attrition') }}
),

cells as (
    select
        * replace (unnest([age_group, 'all']) as age_group),
        at_risk * (1 - rate) as expected,
        -- An exit that is yet to be recorded looks like a loss.
        case when has_losses then greatest(lost - exits * (1 - share_of_exits), 0) end as counted
    from groups
    where at_risk > 1e-6
)

select
    census_year,
    entrant_group,
    sex,
    age_group,
    is_base as is_base_decade,
    1 - {{ stable_sum('expected') }} / {{ stable_sum('at_risk') }} as modelled_rate,
    1 - {{ stable_sum('expected * coalesce(implied_response_rate, 1)') }} / {{ stable_sum('at_risk') }}
        as not_found_rate,
    {{ complete_sum('case when has_losses then followed end') }} as members_followed,
    {{ complete_sum('counted') }} / case when members_followed > 0 then members_followed end as counted_rate,
    {{ data_origin() }} as data_origin
from cells
group by census_year, entrant_group, sex, age_group, is_base
