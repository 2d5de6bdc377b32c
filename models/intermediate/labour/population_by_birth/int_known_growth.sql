with by_area as (
    select * from {{ ref('int_known_by_birth') }}
    full join {{ ref('stg_net_migration_by_birth') }} using (period_end, area_code, country_of_birth)
),

with_total as (
    select * from by_area
    union all by name
    select
        period_end,
        'all' as area_code,
        country_of_birth,
        {{ complete_sum('population') }} as population,
        {{ complete_sum('net_migration') }} as net_migration
    from by_area
    group by period_end, country_of_birth
    having count(*) = (select count(distinct area_code) from by_area as every_period)
)

select
    this_year.*,
    coalesce(last_year.population, this_year.population - this_year.net_migration) as opening_population,
    {% if setting('rti_base_growth') == 'net_migration' %}
        this_year.net_migration / nullif(opening_population, 0) as growth_rate
    {% else %}
        this_year.population / nullif(last_year.population, 0) - 1 as growth_rate
    {% endif %}
from with_total as this_year
left join with_total as last_year
    on this_year.area_code = last_year.area_code
    and this_year.country_of_birth = last_year.country_of_birth
    and this_year.period_end = {{ quarters_after('last_year.period_end', 4) }}
