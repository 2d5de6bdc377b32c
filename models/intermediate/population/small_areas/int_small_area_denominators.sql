{{ config(materialized='view') }}

{% set youngest, oldest = young_adult_ages() %}
{% set is_picked = "slice_from between age_from and coalesce(age_to, 999) and sexes.sex in (part, 'persons')" %}
{% set period = 'period_type, period_end, area_code' %}

with bands as (
    select * from {{ ref('int_age_bands') }}
    where has_figures
),

-- Ages that no edge parts are summed first, which leaves a few figures in place of 91.
slices as materialized (
    select
        edge as slice_from,
        lead(edge, 1, 999) over (order by edge) - 1 as slice_to,
        edge between {{ youngest }} and {{ oldest }} as is_young
    from (select distinct unnest([0, {{ youngest }}, {{ oldest }} + 1, age_from, age_to + 1]) as edge from bands)
    where edge is not null
),

{{ small_area_person_years('slices') }},

in_lists as (
    select
        {{ period }},
        list_sort(list({ 'slice_from': slice_from, 'female': female, 'male': male })) as cells
    from lived
    group by {{ period }}
),

whole_periods as (
    select
        {{ period }},
        min(area_name) as area_name,
        {{ weakest_status('status') }} as status,
        {{ shared_label('basis') }} as basis,
        {% for name in ['chance', 'in_proportion', 'of_young_adults'] %}
            {{ stable_sum('weight * ' ~ name) }} as {{ name }},
        {% endfor %}
        max(series_break) filter (where weight > 0.25) as series_break
    from {{ ref('int_small_area_errors') }}
    inner join periods using (year)
    group by {{ period }}
    having sum(weight) = 1
),

-- For each band and sex, a 1 against each figure that is in it.
picks as materialized (
    select
        bands.band,
        bands.age_from,
        bands.age_to,
        {% for name, condition in {'of_band': 'true', 'of_young': 'is_young'}.items() %}
            list(
                ({{ is_picked }} and {{ condition }})::double order by part, slice_from
            ) as {{ name }},
        {% endfor %}
        sexes.sex
    from bands
    cross join (values ('female'), ('male'), ('persons')) as sexes (sex)
    cross join slices
    cross join (values ('female'), ('male')) as halves (part)
    group by bands.band, bands.age_from, bands.age_to, sexes.sex
),

figures as (
    select
        whole_periods.*,
        picks.* exclude (of_band, of_young),
        list_dot_product(figures, of_band) as population,
        list_dot_product(figures, of_young) as young_adults
    from (
        select
            * exclude (cells),
            list_transform(cells, lambda cell: cell['female']) || list_transform(cells, lambda cell: cell['male'])
                as figures
        from in_lists
    ) as in_one_list
    inner join whole_periods using ({{ period }})
    cross join picks
)

select
    {{ period }},
    area_name,
    sex,
    band,
    age_from,
    age_to,
    population,
    {{ small_area_bounds('population', 'young_adults') }},
    status,
    basis,
    series_break
from figures
