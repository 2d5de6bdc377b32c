with people as (
    select
        *,
        {{ own_variables() }} as answers
    from {{ ref('int_lfs_starting_weights') }}
),

controls as (
    select
        *,
        map_keys({{ own_variables() }}) as own_names,
        map_values({{ own_variables() }}) as own_codes
    from {{ ref('int_lfs_controls') }}
),

containing as (
    {{ containing_areas('people') }}
),

-- A person's codes for each set of the user's own variables that some control fills.
coded as (
    select
        people.*,
        margins.own_names,
        list_transform(margins.own_names, lambda name: people.answers[name]) as own_codes
    from people
    inner join (select distinct own_names from controls) as margins on true
),

matches as (
    select
        coded.period_end,
        coded.person_number,
        controls.control_number,
        -- A number that was not given, such as the hours of someone with no job, adds nothing to its total.
        case
            when controls.total_of is null then 1
            else coalesce(cast(coded.answers[controls.total_of] as double), 0)
        end as amount,
        case
            when {{ straddles('controls.age_from', 'controls.age_to') }}
                then 'The survey has the age band ' || coded.youngest || '-' || coded.oldest
                    || ', which lies partly in ' || controls.located_name
                    || '. Make the controls, or the var lfs_control_ages, follow its bands'
        end as problem
    from coded
    inner join containing on coalesce(coded.area_code, 'all') = containing.area_code
    inner join controls
        on coded.period_end = controls.period_end
        and coded.own_names = controls.own_names
        and coded.own_codes = controls.own_codes
        and containing.ancestor_code = coalesce(controls.area_code, 'all')
        and coded.oldest >= coalesce(controls.age_from, 0)
        and coded.youngest <= coalesce(controls.age_to, 999)
        {% for name in ['sex', 'country_of_birth', 'tenure'] %}
            and (controls.{{ name }} is null or coded.{{ name }} = controls.{{ name }})
        {% endfor %}
)

select * exclude (problem) from matches
where {{ refuse('(select distinct problem from matches)', 'problem') }}
