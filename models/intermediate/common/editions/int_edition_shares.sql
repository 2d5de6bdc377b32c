with sharers as (
    select distinct
        transfers.transfer_id,
        editions.year,
        unnest(transfers.successors) as area_code
    from {{ ref('int_edition_transfers') }} as transfers
    inner join {{ ref('int_editions') }} as editions using (edition)
    where len(transfers.successors) > 1
),

nearest as (
    select
        sharers.transfer_id,
        sharers.area_code,
        ages.sex,
        least(ages.age, {{ lowest_top_age() }}) as age,
        ages.population
    from sharers
    inner join {{ ref('int_edition_transfers') }} as whole on [sharers.area_code] = whole.successors
    inner join {{ ref('stg_edition_population') }} as ages
        on whole.edition = ages.edition and whole.area_code = ages.area_code
    qualify rank() over (
            partition by sharers.transfer_id, sharers.area_code
            order by abs(ages.year - sharers.year), ages.year, ages.edition
        ) = 1
)

select
    transfer_id,
    area_code,
    sex,
    age,
    -- Half a person keeps a cell that later stood empty from losing its share.
    {{ stable_sum('population') }} + 0.5 as size
from nearest
group by transfer_id, area_code, sex, age
