{% set blanks = 'population = null, lower_95 = null, upper_95 = null, is_suppressed = true' %}
{% set is_small_area = 'area_code in (select small_codes.area_code from small_codes)' %}
{% set in_bands = ['population_denominators'] + (['small_area_projections'] if is_projected else []) %}

-- ONS advises against single ages for small areas, even where it published them. A large group is no small area.
{% set large_groups %}
    select totals.area_code from population_denominators as totals
    anti join small_areas on totals.area_code = small_areas.area_code
    where totals.period_type = 'mid_year' and totals.sex = 'persons' and totals.age_from = 0 and totals.age_to is null
    group by totals.area_code
    having min(totals.population) >= {{ group_size if group_size is number else 'null' }}
{% endset %}
{% for name in in_bands %}
    update {{ name }} set {{ blanks }}
    where age_from = age_to and {{ is_small_area }} and area_code not in ({{ large_groups }});
{% endfor %}

{% if is_hiding %}
    -- Small areas add up to their parent, so they lose whatever it has lost.
    update small_area_population as cells set {{ blanks }}
    where exists (
            select 1 from population_estimates as hidden
            inner join small_codes on hidden.area_code = small_codes.parent_code
            where hidden.is_suppressed and cells.area_code = small_codes.area_code
                and cells.period_end = hidden.quarter_end and cells.sex = hidden.sex
                and cells.age_from <= coalesce(hidden.age_to, 999) and hidden.age_from <= coalesce(cells.age_to, 999)
        );

    update population_denominators set {{ blanks }}
    where (period_type, period_end, area_code, sex, band) in (
            select
                hidden.period_type,
                hidden.period_end,
                small_codes.area_code,
                hidden.sex,
                hidden.band
            from population_denominators as hidden
            inner join small_codes on hidden.area_code = small_codes.parent_code
            where hidden.is_suppressed
        );
{% endif %}

{% if is_projected %}
    -- A scenario is the principal times a ratio that its parent shows, so a cell that one hides is hidden in them all.
    update small_area_projections set {{ blanks }}
    where (year, area_code, sex, band) in (
            select
                small.year,
                small.area_code,
                small.sex,
                small.band
            from small_area_projections as small
            where small.population between {{ dust }} and {{ threshold - dust }}
            union all
            select
                hidden.year,
                small_codes.area_code,
                hidden.sex,
                hidden.band
            from population_projection_bands as hidden
            inner join small_codes on hidden.area_code = small_codes.parent_code
            where hidden.is_suppressed
        );
{% endif %}

{% for name in ['small_area_population'] + in_bands if threshold > 0 %}
    update {{ name }} set {{ blanks }}
    where population between {{ dust }} and {{ threshold - dust }} and {{ is_small_area }};

    -- The bounds go outwards, because their midpoint would otherwise be the unrounded figure.
    update {{ name }} set
        population = round(population / {{ threshold }}) * {{ threshold }},
        lower_95 = floor(lower_95 / {{ threshold }}) * {{ threshold }},
        upper_95 = ceil(upper_95 / {{ threshold }}) * {{ threshold }}
    where {{ is_small_area }};
{% endfor %}
