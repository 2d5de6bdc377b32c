with evidence as (
    select * from {{ ref('int_standardised_evidence') }}
    inner join {{ ref('int_migration_sources') }} using (source, nationality)
),

-- Unseen departures in the final year are dated as such departures were in the years before earlier extracts. A year
-- that ends in mid-month spans 13 months, and the last of them is not published.
seasons as (
    select
        nationality,
        adjustment,
        date_diff('month', make_date(year, 1, 1), month) as month_of_extract_year,
        sum(events) / sum(sum(events)) over (partition by nationality, adjustment) as share
    from evidence
    where source = 'border' and direction = 'out' and events > 0
    group by nationality, adjustment, month_of_extract_year
),

undated as (
    select
        *,
        {{ months_from('last_month - interval 11 month', 'last_month') }} as final_month
    from evidence
    where source = 'border' and events is null and month is null
)

select
    undated.source,
    undated.adjustment,
    undated.direction,
    undated.nationality,
    undated.category,
    undated.year,
    undated.final_month as month,
    undated.base * case
        when count(seasons.share) over (partition by undated.nationality, undated.adjustment) = 0 then 1 / 12
        else coalesce(seasons.share, 0)
    end as base
from undated
left join seasons
    on undated.nationality = seasons.nationality and undated.adjustment = seasons.adjustment
    and date_diff('month', make_date(undated.year, 1, 1), undated.final_month) = seasons.month_of_extract_year
