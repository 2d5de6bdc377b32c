-- Each revised total, split into the revision of the official estimate that it starts from and of each flow since.
-- A flow that either release hides or lacks has no revision, so its part falls in the rest.
{% set flows = ['births', 'deaths', 'net_internal_migration', 'net_international_migration'] %}

with since as (
    select
        *,
        false as is_projected
    from revisions
    where earlier_release = (select previous_release from release_info) and mart = 'population_components'
    {% if 'earlier_totals' in views %}
        union all by name
        select
            area_code,
            period_end as period,
            'closing_population' as measure,
            earlier.population as earlier_value,
            quarters.population as value,
            quarters.population - earlier.population as revision,
            earlier.status as earlier_status,
            false as is_projected
        from report_quarters as quarters
        inner join earlier_totals as earlier using (area_code, period_end)
        anti join areas using (area_code)
    {% endif %}
    {% for measure in (['closing_population'] + flows if 'earlier_projection' in views else []) %}
        union all by name
        select
            area_code,
            make_date(year, 6, 30) as period,
            '{{ measure }}' as measure,
            earlier.{{ measure }} as earlier_value,
            latest.{{ measure }} as value,
            latest.{{ measure }} - earlier.{{ measure }} as revision,
            'forecast' as earlier_status,
            true as is_projected
        from population_projection_components as latest
        inner join earlier_projection as earlier using (scenario, area_code, year)
        semi join report_areas using (area_code)
    {% endfor %}
),

officials as (
    select * from report_quarters
    where status = 'Official'
),

totals as (
    select
        since.area_code,
        since.period,
        since.earlier_value,
        since.value,
        since.revision,
        since.earlier_status,
        since.is_projected,
        if(since.is_projected, 'Projection', quarters.status) as status,
        quarters.lower_95,
        quarters.upper_95,
        officials.period_end as base_day
    from since
    left join report_quarters as quarters on since.area_code = quarters.area_code and since.period = quarters.period_end
    asof left join officials on since.area_code = officials.area_code and since.period >= officials.period_end
    -- A projection's first years are the quarterly estimates, which tell of their own revisions.
    where since.measure = 'closing_population' and since.revision <> 0
        and since.is_projected = (quarters.status is null)
    -- Of the later ones, only the last is told of.
    qualify not since.is_projected or since.period = max(since.period) over (partition by since.area_code)
),

split as (
    select
        totals.*,
        {% for flow in flows %}
            sum(parts.revision) filter (
                where parts.measure = '{{ flow }}' and parts.period > totals.base_day
                and parts.is_projected = totals.is_projected
            ) as {{ flow }},
        {% endfor %}
        sum(parts.revision) filter (
            where parts.measure = 'closing_population' and parts.period = totals.base_day and not parts.is_projected
        ) as of_base
    from totals
    left join since as parts on totals.area_code = parts.area_code and totals.period >= parts.period
    group by all
)

select
    split.*,
    dim_area.area_name,
    area_code in (select small_codes.area_code from small_codes) as is_small,
    (
        select max(period_end) from officials
        where officials.area_code = split.area_code
    ) as latest_official
from split
inner join dim_area using (area_code)
order by area_code, period
