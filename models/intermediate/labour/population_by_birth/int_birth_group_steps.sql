{% set base_period = 'last_day(' ~ setting('rti_base_period') ~ ')' %}

with signals as (
    select * from {{ ref('int_rti_signals') }}
    where rti_model = '{{ setting("rti_model") }}' and estimator = '{{ setting("rti_estimator") }}'
),

base as (
    select distinct
        series.area_code,
        series.country_of_birth,
        coalesce(signals.payroll_growth, error(
            'rti_employees gives no growth for ' || series.area_code || ', ' || series.country_of_birth
            || ' in the base period. It needs that area, and the 15 months to '
            || strftime({{ base_period }}, '%Y-%m') || ' (the var rti_base_period)'
        )) as payroll_growth,
        coalesce(signals.known_growth, error(
            'The base growth of ' || series.area_code || ', ' || series.country_of_birth || ' is unknown for '
            || strftime({{ base_period }}, '%Y-%m') || ' (the var rti_base_period). It needs population_by_birth '
            {% if setting('rti_base_growth') == 'net_migration' %}
                || 'and net_migration_by_birth for that period, as rti_base_growth is net_migration'
            {% else %}
                || 'for that period, and either for the year before too, or net_migration_by_birth for that period '
                || 'with rti_base_growth: net_migration. Or add employment_by_birth (ONS''s table EMP06) for the '
                || 'four years to then, which can carry another period''s population there'
            {% endif %}
        )) as growth_rate,
        {{ 'signals.b_ratio' if setting('rti_use_base_ratio') else 1 }} as b_ratio
    from {{ ref('int_known_by_birth') }} as series
    left join signals
        on series.area_code = signals.area_code
        and series.country_of_birth = signals.country_of_birth
        and signals.period_end = {{ base_period }}
    where series.country_of_birth <> 'uk'
),

-- Each year's population is last year's times growth_factor, plus natural_change.
steps as (
    select
        signals.period_end,
        signals.area_code,
        signals.country_of_birth,
        signals.payroll_growth - base.payroll_growth as payroll_change,
        1 + base.growth_rate + (base.b_ratio + cast({{ setting('rti_coefficient') }} as double) - 1) * payroll_change
            as growth_factor,
        cast(0 as double) as natural_change,
        'payroll_growth' as basis
    from signals
    inner join base using (area_code, country_of_birth)
    union all
    select distinct
        periods.period_end,
        periods.area_code,
        'uk' as country_of_birth,
        0 as payroll_change,
        1 as growth_factor,
        change.natural_change,
        coalesce(change.basis, 'no_natural_change') as basis
    from signals as periods
    left join {{ ref('int_labour_natural_change') }} as change using (period_end, area_code)
)

select steps.* from steps
anti join {{ ref('int_known_by_birth') }} using (period_end, area_code, country_of_birth)
where period_end > {{ base_period }}
