-- Each revised total, split into the revision of the official estimate that it starts from and of each flow since.
-- A flow that either release hides or lacks has no row in revisions, so its part falls in the rest.
with since as (
    select * from revisions
    where earlier_release = (select previous_release from release_info) and mart = 'population_components'
    {% if has_earlier_totals %}
        union all by name
        select
            area_code,
            period_end as period,
            'closing_population' as measure,
            earlier.population as earlier_value,
            quarters.population as value,
            quarters.population - earlier.population as revision,
            earlier.status as earlier_status
        from report_quarters as quarters
        inner join earlier_totals as earlier using (area_code, period_end)
        anti join areas using (area_code)
    {% endif %}
),

totals as (
    select
        since.area_code,
        since.period,
        since.earlier_value,
        since.value,
        since.revision,
        since.earlier_status,
        quarters.status,
        quarters.lower_95,
        quarters.upper_95,
        official.period_end as base_day
    from since
    inner join report_quarters as quarters on since.area_code = quarters.area_code and since.period = quarters.period_end
    asof left join (select * from report_quarters where status = 'Official') as official
        on since.area_code = official.area_code and since.period >= official.period_end
    where since.measure = 'closing_population' and since.revision <> 0
),

split as (
    select
        totals.*,
        {% for flow in ['births', 'deaths', 'net_internal_migration', 'net_international_migration'] %}
            sum(parts.revision) filter (where parts.measure = '{{ flow }}' and parts.period > totals.base_day)
                as {{ flow }},
        {% endfor %}
        sum(parts.revision) filter (where parts.measure = 'closing_population' and parts.period = totals.base_day)
            as of_base
    from totals
    left join since as parts on totals.area_code = parts.area_code and totals.period >= parts.period
    group by all
)

select
    split.*,
    dim_area.area_name,
    area_code in (select small_codes.area_code from small_codes) as is_small,
    (
        select max(period_end) from report_quarters
        where report_quarters.area_code = split.area_code and report_quarters.status = 'Official'
    ) as latest_official
from split
inner join dim_area using (area_code)
order by area_code, period
