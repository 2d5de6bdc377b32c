{% set plain = "regexp_replace(lower({}), ' ua$|, (city|county) of$|[^a-z]', '', 'g')" %}

with recursive areas as (
    select
        area_code,
        areas.area_name,
        totals.population
    from {{ ref('int_mid_year_totals') }} as totals
    inner join {{ ref('int_areas') }} as areas using (area_code)
    where totals.year = totals.latest_year
),

events as (
    select
        *,
        max(month) over (partition by edition, flow) as latest_month,
        coalesce(area_code, area_name) as label
    from {{ ref('stg_monthly_events') }}
),

successors as (
    select
        old_code,
        new_code
    from {{ ref('area_successors') }}
    union
    select
        successors.old_code,
        later.new_code
    from successors
    inner join {{ ref('area_successors') }} as later on successors.new_code = later.old_code
),

labels as (
    select distinct
        edition,
        label,
        area_code is null as is_name,
        year(latest_month) as year,
        unnest(string_split(label, case when area_code is null then '|' else ', ' end)) as part
    from events
),

places as (
    select distinct
        labels.edition,
        labels.label,
        areas.area_code,
        areas.population
    from labels
    inner join areas on case
        when not labels.is_name
            then labels.part = areas.area_code
                or (labels.part, areas.area_code) in (select (old_code, new_code) from successors)
                or (areas.area_code, labels.part) in (select (old_code, new_code) from successors)
        -- Before a merger, the same name may have been a county's, with other ground.
        else {{ plain.format('labels.part') }} = {{ plain.format('areas.area_name') }} and not exists (
                select 1 from {{ ref('area_successors') }} as merged
                where merged.new_code = areas.area_code and not merged.moves_boundary and merged.year > labels.year
            )
    end
),

shared as (
    select
        edition,
        events.flow,
        events.month,
        places.area_code,
        events.counted_by,
        events.latest_month,
        events.is_provisional,
        {{ stable_sum('events.people * places.share') }} as people
    from events
    inner join (select *, {{ share_of('population', 'edition, label') }} as share from places) as places
        using (edition, label)
    -- The last two months' events are not all registered yet.
    where events.counted_by = 'registration' or events.month <= events.latest_month - interval 2 month
    group by all
)

select
    flow,
    month,
    area_code,
    people
from shared
qualify
    row_number() over (
        partition by flow, month, area_code order by counted_by asc, is_provisional asc, latest_month desc, edition asc
    ) = 1
