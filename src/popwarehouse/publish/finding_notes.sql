-- One note for each kind of doubtful figure. It quotes the finding in the largest area, which moves the headline most.
with sizes as (
    select
        area_code,
        max(closing_population) as people
    from population_components
    group by area_code
),

doubtful as (
    select
        quality_findings.*,
        -- A finding with no area is about all of them.
        case when area_code is null then 1e12 else coalesce(sizes.people, 0) end as people
    from quality_findings
    left join sizes using (area_code)
    where severity <> 'info' and (
            area_code is null or area_code not in (
                select areas.area_code from areas
                where not areas.is_my_area
            )
        )
)

select
    'quality_findings' as mart,
    'finding' as topic,
    first(message order by people desc, period_end desc, area_code asc, breakdown asc)
    || case count(*)
        when 1 then ''
        when 2 then ' There is 1 more like it.'
        else format(' There are {:,} more like it.', count(*) - 1)
    end
    || coalesce(' Accepted: ' || accepted_because, '') as note,
    concat_ws(' ', advice, '[' || check_name || ']') as advice,
    max(people) * case when accepted_because is null then 1 else 1e-12 end as weight,
    if(count(area_code) = count(*), string_agg(distinct area_code, ';' order by area_code), null) as area_codes
from doubtful
group by check_name, doubtful.advice, accepted_because
