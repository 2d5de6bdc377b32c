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
)

select * exclude (preference)
from candidates
qualify preference = min(preference) over (partition by flow, quarter_end, area_code)
