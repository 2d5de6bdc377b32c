{% set years_tested, fewest_years = 12, 4 %}
{% set nation = 'base_year, nation' %}

with totals as (
    select
        year as base_year,
        area_code,
        coalesce(estimates.population, series.population) as population
    from {{ ref('int_mid_year_totals') }} as estimates
    full join {{ ref('int_official_totals') }} as series using (year, area_code)
    where area_code in (select area_code from {{ ref('int_mid_year_totals') }})
),

bases as (
    select
        totals.*,
        coalesce(countries.code, 'all') as nation,
        coalesce(
            {{ stable_sum('totals.population', 'partition by ' ~ nation) }}
            > {{ fitted('whole_nation_share') }} * countries.population, false
        ) as is_whole_nation
    from totals
    left join {{ ref('uk_codes') }} as countries
        on countries.kind = 'country' and regexp_full_match(totals.area_code, countries.countries || '[0-9]{8}')
),

-- An area's lead is its growth beyond what its nation's rate would give it.
leads as (
    select
        bases.*,
        growth.year,
        growth.years,
        {{ stable_sum('growth.growth', 'partition by growth.year, ' ~ nation) }}
        / nullif({{ stable_sum('bases.population', 'partition by growth.year, ' ~ nation) }}, 0) as national_rate,
        growth.growth - national_rate * bases.population as lead
    from bases
    inner join {{ ref('int_official_growth') }} as growth on bases.area_code = growth.area_code
    where bases.base_year - growth.year between 0 and {{ [years_tested, setting('migration_years')] | max }} - 1
),

halves as (
    select
        base_year,
        population,
        {% for name, side in [('earlier', '<='), ('later', '>')] %}
            {{ stable_sum('case when year ' ~ side ~ ' midpoint then lead end') }}
            / count(*) filter (where year {{ side }} midpoint) / nullif(population, 0) as {{ name }},
        {% endfor %}
        area_code
    from (
        select
            *,
            median(year) over (partition by base_year, area_code) as midpoint
        from leads
        where years = 1 and base_year - year < {{ years_tested }}
    ) as tested
    group by base_year, area_code, population
    having count(*) >= 2 * {{ fewest_years }}
),

-- How much of a lead lasts differs by country. The first half of the history, set against the second, shows it.
lasting as (
    select
        base_year,
        count(*) / (count(*) + {{ fitted('own_growth_prior') }}) as weight,
        {{ stable_sum('sqrt(population) * earlier * later') }}
        / nullif({{ stable_sum('sqrt(population) * earlier * earlier') }}, 0) as slope
    from halves
    group by base_year
    having slope is not null
),

histories as (
    select
        base_year,
        area_code,
        cast(sum(years) as integer) as years,
        arg_max(lead, year) as latest_lead,
        {{ stable_sum('lead * years') }} / sum(years) as mean_lead,
        -- The median passes over a surge.
        median(national_rate) as national_rate
    from leads
    where base_year - year < {{ setting('migration_years') }}
    group by base_year, area_code
)

select
    bases.*,
    coalesce(histories.years, 0) as years,
    histories.national_rate,
    histories.latest_lead,
    usual.kept + coalesce(lasting.weight * (least(greatest(lasting.slope, 0), 1) - usual.kept), 0) as lead_kept,
    lead_kept * histories.mean_lead as usual_lead
from bases
cross join (select {{ fitted('own_growth_kept') }} as kept) as usual
left join histories using (base_year, area_code)
left join lasting using (base_year)
