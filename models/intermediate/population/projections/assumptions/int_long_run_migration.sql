{% set years_back = 10 %}
{% set changes = {'natural_change': 'births - deaths', 'growth': 'closing_population - opening_population'} %}
{% set net_moves = 'international_in - international_out + latest_internal_in - latest_internal_out' %}
{% set nation = 'partition by nation' %}

with areas as (
    select * from {{ ref('int_projection_areas') }}
),

growth as (
    select
        area_code,
        {{ stable_sum('growth.growth * growth.years') }} / sum(growth.years) as mean_growth
    from {{ ref('int_official_growth') }} as growth
    inner join areas using (area_code)
    where growth.year > areas.base_year - {{ years_back }}
    group by area_code
),

-- Each nation's growth a year per person. The median passes over a surge.
usual_growth as (
    select
        nation,
        median(rate) as rate
    from (
        select
            areas.nation,
            growth.year,
            {{ stable_sum('growth.growth') }} / nullif({{ stable_sum('areas.population') }}, 0) as rate
        from {{ ref('int_official_growth') }} as growth
        inner join areas using (area_code)
        where growth.year > areas.base_year - {{ years_back }}
        group by all
    ) as years
    group by nation
),

recent as (
    select
        {% for flow in migration_flows() + ['other_change'] %}
            max({{ flow }}) filter (where is_latest) as latest_{{ flow }},
        {% endfor %}
        {% for name, change in changes.items() %}
            coalesce(
                {{ stable_sum('case when is_official then ' ~ change ~ ' end') }} / count(*) filter (where is_official),
                max({{ change }}) filter (where is_latest)
            ) as recent_{{ name }},
        {% endfor %}
        area_code
    from {{ ref('int_projection_past_years') }}
    group by area_code
),

histories as (
    select
        areas.*,
        recent.* exclude (area_code),
        international.basis,
        case when recent.latest_international_in is not null then international.international_in end
            as international_in,
        case when recent.latest_international_out is not null then international.international_out end
            as international_out,
        coalesce(growth.mean_growth, recent.recent_growth) as mean_growth,
        usual_growth.rate as usual_rate,
        {{ share_of('areas.population', 'areas.nation') }} as population_share
    from areas
    inner join recent using (area_code)
    left join growth using (area_code)
    left join usual_growth using (nation)
    left join {{ ref('int_long_run_international') }} as international using (area_code)
),

shrunk as (
    select
        *,
        -- Places that grew fast or slowly do so less in the years after.
        {{ fitted('own_growth_kept') }} * mean_growth
        + (1 - {{ fitted('own_growth_kept') }}) * population_share * {{ stable_sum('mean_growth', nation) }}
        - recent_natural_change as usual_net,
        case
            when is_self_contained
                and count(latest_internal_in + international_in) over ({{ nation }}) = count(*) over ({{ nation }})
                then {{ stable_sum(net_moves, nation) }}
            -- Part of a country loses to the rest when it gains from abroad, so only its growth is a guide.
            else coalesce(usual_rate * {{ stable_sum('population', nation) }}, {{ stable_sum('mean_growth', nation) }})
                - {{ stable_sum('recent_natural_change', nation) }}
        end as national_net
    from histories
)

select
    area_code,
    basis,
    {% for flow in migration_flows() + ['other_change'] %}
        latest_{{ flow }},
    {% endfor %}
    international_in,
    international_out,
    -- In the long run migrants move on, so a change in the nation's migration reaches every area.
    usual_net + population_share * (national_net - {{ stable_sum('usual_net', nation) }}) as net_migration
from shrunk
