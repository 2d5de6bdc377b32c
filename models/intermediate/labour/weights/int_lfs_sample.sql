with needs as (
    select
        period_end,
        count(*) as controls,
        count(sex) > 0 as needs_sex,
        count(country_of_birth) > 0 as needs_birth,
        count(tenure) > 0 as needs_tenure
    from {{ ref('int_lfs_controls') }}
    group by period_end
)

-- Someone who cannot be placed in a control or a status is a non-respondent, whom the others' weights stand for.
select
    responses.*,
    needs.controls,
    case
        when responses.design_weight = 0 then 'a weight'
        when responses.age is null then 'age'
        when responses.sex is null and needs.needs_sex then 'sex'
        when responses.country_of_birth is null and needs.needs_birth then 'country_of_birth'
        when responses.tenure is null and needs.needs_tenure then 'tenure'
        when responses.economic_activity is null and responses.age >= 16 then 'economic_activity'
    end as lacks,
    -- Those who can be weighted come first, so that their numbers are the rows of a matrix.
    row_number() over (partition by period_end order by lacks is not null, responses.person_id) - 1 as person_number
from {{ ref('stg_lfs_responses') }} as responses
inner join needs using (period_end)
