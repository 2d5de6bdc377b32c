{% set measures = {
    'births': "flow = 'births'", 'deaths': "flow = 'deaths'",
    'internal_in': "flow = 'internal' and direction = 'in'", 'internal_out': "flow = 'internal' and direction = 'out'",
    'international_in': "flow = 'international' and direction = 'in'",
    'international_out': "flow = 'international' and direction = 'out'"
} %}

with components as (
    select
        data_to,
        quarter_end,
        area_code,
        {% for measure, condition in measures.items() %}
            {{ stable_sum('case when ' ~ condition ~ ' then people end') }} as {{ measure }},
        {% endfor %}
        {% for flow in ['births', 'deaths', 'internal', 'international'] %}
            {{ weakest_status("case when flow = '" ~ flow ~ "' then status end") }} as {{ flow }}_status,
        {% endfor %}
        {{ stable_sum(signed('people', 'direction')) }} as explained_change,
        count(people) < count(*) as has_unknown_flow,
        {{ weakest_status('status') }} as status
    from {{ ref('int_flows') }}
    group by data_to, quarter_end, area_code
),

growth as (
    select
        year,
        area_code,
        population - lag(population) over (partition by area_code order by year) as growth,
        1 as preference
    from {{ ref('stg_mid_year_totals') }}
    union all
    select
        year,
        area_code,
        population - lag(population) over (partition by area_code order by year) as growth,
        2 as preference
    from {{ ref('int_mid_year_totals') }}
),

official_growth as (
    select
        year,
        area_code,
        arg_min(growth, preference) as growth
    from growth
    group by year, area_code
),

base_year_change as (
    select
        {{ year_to_june('quarter_end') }} as year,
        area_code,
        {{ stable_sum('explained_change') }} as explained
    from components
    where data_to = {{ all_data() }}
    group by all
    having bool_and(has_unknown_flow)
)

select
    quarters.*,
    components.* exclude (data_to, quarter_end, area_code),
    case
        -- Where all migration is unknown, the area goes on growing as it did in the year to its base.
        when components.internal_in is null and components.international_in is null
            then coalesce(official_growth.growth / 4 - components.explained_change, 0)
        -- Where one kind is, what the components left unexplained in that year goes on.
        when components.has_unknown_flow then coalesce((official_growth.growth - base_year_change.explained) / 4, 0)
        else coalesce(annual.other_change / 4, 0)
    end as other_change
from {{ ref('int_population_quarters') }} as quarters
inner join components using (data_to, quarter_end, area_code)
left join official_growth
    on quarters.area_code = official_growth.area_code and quarters.base_year = official_growth.year
left join base_year_change
    on quarters.area_code = base_year_change.area_code and quarters.base_year = base_year_change.year
left join {{ ref('stg_annual_components') }} as annual
    on quarters.area_code = annual.area_code and quarters.year = annual.year
    and quarters.data_to >= {{ mid_year('annual.year') }}
