{{ config(tags=base_tags()) }}

-- The study's members who should be found at each census: those at risk, less the base decade's rate of attrition. The
-- macro follows them. This model refuses counts that cannot be right, for each way of being a member.
with followed as (
    {{ attrition_chain(ref('int_ls_cells')) }}
),

groups as (
    {% for members, at_risk, exits, rate, lost in [
        ('continuing members', 'continuing_at_risk', 'continuing_exits', 'continuing_rate', 'continuing_lost'),
        ('first-found members', 'first_found_at_risk', 'first_found_exits', 'continuing_rate', 0),
        ('immigrants', 'immigrants_at_risk', 'immigrant_exits', 'immigrant_rate', 'immigrants_lost'),
        ('births', 'births_at_risk', 'birth_exits', 'birth_rate', 'births_lost')
    ] %}
        select
            *,
            '{{ members }}' as members,
            {{ at_risk }} as at_risk,
            {{ exits }} as exits,
            {{ rate }} as rate,
            {{ lost }} as lost
        from followed
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

problems as (
    select
        census_year,
        sex,
        age_from,
        -- The lowest top age is 50.
        if(age_from > 50, format('Lower ls_top_age to {}, or choose', age_from - 5), 'Choose') as remedy,
        counts_source || ': ' || {{ ls_cell_name() }} || case
            when at_risk < -1e-6
                then format('the {:.1f} exits of {} exceed the {:.1f} at risk', exits, members, at_risk + exits)
            when is_base and lost > 0 and coalesce(rate > 1, true)
                then format('more {} were lost than were at risk', members)
            when rate is null and at_risk > 1e-6
                then format('there are {}, but the base decade has none of this sex and age', members)
                    || format(' to give their attrition rate. {} another ls_base_census', remedy)
        end as problem
    from groups
)

select * from followed
where {{ refuse('problems', 'census_year, sex, age_from') }}
