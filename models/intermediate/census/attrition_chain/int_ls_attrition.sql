{{ config(tags=base_tags()) }}

with followed as (
    {{ attrition_chain(ref('int_ls_cells')) }}
),

groups as (
    select
        *,
        unnest(['continuing members', 'first-found members', 'immigrants', 'births']) as members,
        unnest([continuing_at_risk, first_found_at_risk, immigrants_at_risk, births_at_risk]) as at_risk,
        unnest([continuing_exits, first_found_exits, immigrant_exits, birth_exits]) as exits,
        unnest([continuing_rate, continuing_rate, immigrant_rate, birth_rate]) as rate,
        unnest([continuing_lost, 0, immigrants_lost, births_lost]) as lost
    from followed
),

problems as (
    select
        census_year,
        sex,
        age_from,
        counts_source || ': ' || {{ ls_cell_name() }} || case
            when at_risk < -1e-6
                then 'the '
                    || round(exits, 1)
                    || ' exits of '
                    || members
                    || ' exceed the '
                    || round(at_risk + exits, 1)
                    || ' at risk'
            when
                is_base and lost > 0 and coalesce(rate > 1, true)
                then 'more ' || members || ' were lost than were at risk'
            when rate is null and at_risk > 1e-6
                then 'there are ' || members || ', but the base decade has none of this sex and age to give their '
                    || 'attrition rate. ' || case
                        -- The lowest top age is 50.
                        when age_from > 50 then 'Lower ls_top_age to ' || (age_from - 5) || ', or choose' else 'Choose'
                    end || ' another ls_base_census'
        end as problem
    from groups
)

select * from followed
where {{ refuse('problems', 'census_year, sex, age_from') }}
