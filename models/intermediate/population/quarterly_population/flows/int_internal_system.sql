with areas as (
    select distinct area_code from {{ ref('int_mid_year_totals') }}
),

periods as (
    select
        {{ stable_sum(signed('people', 'direction')) }} as net,
        {{ stable_sum('people') }} / 2 as moves
    from {{ ref('int_known_flows') }}
    where flow = 'internal'
    group by periods_per_year, period_end
    having count(*) = 2 * (select count(*) from areas)
),

evidence as (
    select
        count(*) as areas,
        bool_or(regexp_full_match(area_code, {{ uk_area_pattern() }})) as has_ons_codes,
        exists(
            select 1 from {{ ref('int_population_rollup') }}
            where area_code = {{ united_kingdom_code() }} and parts = (select count(*) from areas)
        ) as is_united_kingdom,
        (select coalesce(bool_and(abs(net) <= 1e-4 * moves), false) from periods) as has_always_balanced
    from areas
)

select
    areas,
    {% if setting('internal_migration_system') == 'auto' %}
    -- Part of the UK is open, even in a year when its net flow happens to be small.
        is_united_kingdom or (has_always_balanced and not has_ons_codes) as is_closed
    {% else %}
    {{ setting('internal_migration_system') == 'closed' }} as is_closed
{% endif %}
from evidence
where areas > 0
