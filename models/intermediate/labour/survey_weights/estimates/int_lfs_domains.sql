{% set person = 'period_end, person_number, age_group' %}

with people as (
    select * from {{ ref('int_lfs_sample') }}
),

adults as (
    select * from people
    where youngest >= 16
),

containing as (
    {{ containing_areas('adults') }}
),

age_groups as (
    {{ age_groups(([0, 16] + setting('labour_age_groups') | select('gt', 16) | list), 999) }}
    union
    select * from (values (16, 64, '16-64'), (16, null, '16+'))
),

broad as (
    select
        adults.*,
        age_groups.age_group
    from adults
    inner join age_groups
        on adults.oldest >= age_groups.age_from and adults.youngest <= coalesce(age_groups.age_to, 999)
    -- A group that cuts through one of the survey's bands cannot be had.
    qualify not bool_or({{ straddles('age_groups.age_from', 'age_groups.age_to') }})
            over (partition by adults.period_end, age_groups.age_group)
),

memberships as (
    select
        {{ person }},
        unnest([sex, 'all']) as sex,
        'all' as area_code,
        'all' as country_of_birth
    from broad
    union all
    select
        {{ person }},
        'all' as sex,
        ancestor_code as area_code,
        'all' as country_of_birth
    from broad
    inner join containing using (area_code)
    where age_group in ('16-64', '16+') and ancestor_code <> 'all'
    union all
    select
        {{ person }},
        'all' as sex,
        'all' as area_code,
        unnest([country_of_birth, case when country_of_birth <> 'uk' then 'non_uk' end]) as country_of_birth
    from broad
    where age_group in ('16-64', '16+')
),

default_groups as (
    select
        *,
        true as is_default,
        case
            when sex <> 'all' then 'age_group; sex'
            when area_code <> 'all' then 'age_group; area_code'
            when country_of_birth <> 'all' then 'age_group; country_of_birth'
            else 'age_group'
        end as breakdown,
        concat_ws(' | ', age_group, nullif(sex, 'all'), nullif(area_code, 'all'), nullif(country_of_birth, 'all'))
            as group_name
    from memberships
    where sex is not null and country_of_birth is not null
),

breakdowns as (
    select distinct
        breakdown,
        breakdown_names
    from {{ ref('int_survey_measures') }}
    where not is_default
),

bands as (
    {{ age_groups(setting('labour_age_groups'), 999) }}
),

banded as (
    select
        people.period_end,
        people.person_number,
        people.household_id,
        -- A column of the user's with the same name wins.
        map_concat(
            case
                when bands.age_group is not null
                    and not bool_or(map_contains({{ own_variables('people.variables') }}, 'age_group')) over ()
                    and bool_and(people.oldest <= coalesce(bands.age_to, 999)) over (partition by people.period_end)
                    then map(['age_group'], [bands.age_group])
                else map()
            end,
            {{ own_variables('people.variables') }}
        ) as answers
    from people
    left join bands on people.youngest between bands.age_from and coalesce(bands.age_to, 999)
    where exists (select 1 from breakdowns)
),

asked as (
    select
        period_end,
        list_distinct(flatten(list(distinct map_keys(answers)))) as variable_names
    from banded
    group by period_end
),

own_groups as (
    select
        banded.period_end,
        banded.person_number,
        banded.household_id,
        false as is_default,
        breakdowns.breakdown,
        coalesce(nullif(array_to_string(list_transform(
            breakdowns.breakdown_names, lambda name: coalesce(replace(banded.answers[name], ' | ', '|'), 'not stated')
        ), ' | '), ''), 'all') as group_name
    from banded
    inner join asked using (period_end)
    inner join breakdowns on list_has_all(asked.variable_names, breakdowns.breakdown_names)
),

-- Such groups would put the weights of people or households in a mart.
problems as (
    select
        'survey_measures: the breakdown by ' || breakdown || ' singles out people or households in '
        || strftime(period_end, '%Y-%m') || ', so it cannot be used' as problem
    from (
        select
            period_end,
            breakdown,
            count(*) as respondents,
            min(household_id) = max(household_id) as is_one_household
        from own_groups
        group by period_end, breakdown, group_name
    ) as sizes
    group by period_end, breakdown
    having count_if(is_one_household) >= 10 and sum(respondents) filter (where is_one_household) > sum(respondents) / 2
)

select
    *,
    {{ numbered('is_default, breakdown, group_name') }} as group_id
from (
    select * from default_groups
    union all by name
    select * exclude (household_id) from own_groups
    where {{ refuse('problems', 'problem') }}
)
