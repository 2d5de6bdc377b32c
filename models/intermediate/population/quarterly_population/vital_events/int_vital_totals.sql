{% set same_year = 'flow, year, area_code' %}
{% set downloads %}
    (select *, {{ quarter_of('month') }} as quarter_end from {{ ref('int_monthly_downloads') }} where flow = '{}')
{% endset %}

with ageless as (
    select * from {{ ref('stg_deaths') }}
    qualify count(coalesce(age_at_death, age_at_quarter_end)) over () = 0
),

ageless_quarters as (
    select
        quarter_end,
        area_code,
        'all' as sex,
        {{ stable_sum('occurrences') }} as deaths,
        case when is_completed then 'provisional' else 'observed' end as status,
        case when is_completed then 'part_quarter' else 'occurrences' end as basis
    from ({{ whole_quarters('ageless', 'deaths', ['sex']) }}) as by_sex
    group by quarter_end, area_code, is_completed
),

candidates as (
    {% for flow, events, preference in [
        ('births', ref('int_births'), '1'), ('deaths', ref('int_deaths'), '2'),
        ('deaths', '(' ~ share_out_elsewhere('ageless_quarters', 'deaths', 'sex') ~ ')', '1')
    ] %}
        select
            '{{ flow }}' as flow,
            quarter_end,
            area_code,
            {{ stable_sum(flow) }} as people,
            {{ weakest_status('status') }} as status,
            {{ shared_label('basis') }} as basis,
            {{ preference }} as preference
        from {{ events }} as events
        group by quarter_end, area_code
        union all by name
    {% endfor %}
    {% for flow in ['births', 'deaths'] %}
        select
            '{{ flow }}' as flow,
            quarter_end,
            area_code,
            people,
            'provisional' as status,
            case when is_completed then 'part_quarter' else 'monthly_download' end as basis,
            3 as preference
        from ({{ whole_quarters(downloads.format(flow), flow, [], 'people') }}) as quarters
        {{ 'union all by name' if not loop.last }}
    {% endfor %}
),

chosen as (
    select
        * exclude (preference),
        {{ year_to_june('quarter_end') }} as year,
        preference = 3 or case flow
            when 'births' then (select count(month) > 0 from {{ ref('stg_births') }})
            else (select count(month) > 0 from {{ ref('stg_deaths') }})
        end as is_monthly
    from candidates
    qualify preference = min(preference) over (partition by flow, quarter_end, area_code)
),

years as (
    select
        chosen.*,
        {{ stable_sum('chosen.people', 'partition by ' ~ same_year) }} as counted_in_year,
        {{ share_of('chosen.people', same_year) }} as share_of_year,
        bool_and(chosen.is_monthly) over (partition by {{ same_year }}) as is_year_of_months,
        case
            when count(chosen.people) over (partition by {{ same_year }}) = 4
                then case when chosen.flow = 'births' then annual.births else annual.deaths end
        end as final_in_year
    from chosen
    left join {{ ref('int_annual_components') }} as annual using (year, area_code)
)

-- Late registrations reach the final annual figure, so it sets a year's level, and the months only its shape.
select
    * exclude (people, share_of_year, is_monthly, is_year_of_months),
    coalesce(is_year_of_months and abs(final_in_year - counted_in_year) > 1e-6, false) as is_scaled,
    case when is_scaled then final_in_year * share_of_year else people end as people
from years
