-- A flow that only some areas have is in their parent's other change, which is then no sum of theirs.
with partly_known as (
    select quarter_end
    from population_components
    where is_lowest_area
    group by quarter_end
    having count_if(net_internal_migration is not null or is_suppressed) not in (0, count(*))
        or count_if(net_international_migration is not null or is_suppressed) not in (0, count(*))
)

select
    quarter_end as period_end,
    whole_sum(births) as births,
    whole_sum(deaths) as deaths,
    whole_sum(net_internal_migration) as net_internal_migration,
    whole_sum(net_international_migration) as net_international_migration,
    whole_sum(revision) as revision,
    case when quarter_end not in (select quarter_end from partly_known) then whole_sum(other_change) end as other_change
from population_components
semi join whole_areas using (area_code)
group by quarter_end
