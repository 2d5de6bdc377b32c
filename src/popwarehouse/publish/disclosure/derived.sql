-- A forecast repeats its count in every year and scenario, times ratios that the projections show, so rounding could be
-- averaged away. Whatever rests on a small count is blanked, totals included, and leaves nothing to subtract from.
{% set changes = ['change', 'change_from_growth', 'change_from_ageing', 'change_from_rates'] %}
{% set threshold = threshold | default(0) %}

-- Any year or scenario would tell a hidden one, so an area loses all of a measure. A rate may be public, so it also
-- loses the years in which its people are hidden.
update derived_forecasts set
    {% for name in ['value', 'lower_95', 'upper_95', 'average_household_size'] + changes %}
        {{ name }} = null,
    {% endfor %}
    is_suppressed = true
where smallest_count < {{ threshold }}
    or (measure, area_code) in (
        select (hidden.measure, hidden.area_code) from derived_forecasts as hidden
        where hidden.is_suppressed
    )
    or (year, area_code) in (
        {% for name in ['population_projection_bands', 'small_area_projections'] %}
            select
                hidden.year,
                hidden.area_code
            from {{ name }} as hidden
            where hidden.is_suppressed and hidden.sex = 'persons' and hidden.age_from = 0 and hidden.age_to is null
            {{ 'union all' if loop.first }}
        {% endfor %}
    );

update derived_forecasts set smallest_count = null;

-- A change would tell a hidden base.
update derived_forecasts set {{ changes | join(' = null, ') }} = null
where (measure, area_code) in (
        select (hidden.measure, hidden.area_code) from derived_forecasts as hidden
        where hidden.is_suppressed
    );

{% if threshold > 0 %}
    update derived_forecasts set average_household_size = round(average_household_size, 1);
{% endif %}
