{{ config(materialized='view') }}

{% set youngest, oldest = young_adult_ages() %}
{% set sexes = ['female', 'male'] %}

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

parts as (
    select
        year,
        area_code as part_code,
        slice_from,
        {% for sex in sexes %}
            max({{ sum_of_ages('people', 'slice_from', 'slice_to') }}) filter (where sex = '{{ sex }}')
                as {{ sex }}{{ ',' if not loop.last }}
        {% endfor %}
    from (
        {% for name in ['int_small_area_years', 'int_small_area_parent_ages'] %}
            select
                year,
                area_code,
                sex,
                people
            from {{ ref(name) }}
            {{ 'union all' if not loop.last }}
        {% endfor %}
    )
    cross join slices
    group by year, area_code, slice_from
),

within_parents as (
    select
        year,
        members.area_code,
        members.parent_code,
        parts.slice_from,
        {% for sex in sexes %}
            {{ stable_sum('share * ' ~ sex) }} as {{ sex }}{{ ',' if not loop.last }}
        {% endfor %}
    from {{ ref('int_small_area_parts') }} as members
    inner join parts using (year, part_code)
    group by year, members.area_code, members.parent_code, parts.slice_from
),

-- A period's quarter ends lie on straight lines between mid-years, which gives each mid-year its weight.
periods as materialized (
    select
        period_type,
        period_end,
        year_to_june - back as year,
        sum(weight * if(back = 1, 1 - part, part)) as weight
    from (
        select
            *,
            {{ year_to_june('quarter_end') }} as year_to_june,
            ((quarter(quarter_end) + 1) % 4 + 1) / 4 as part
        from (
            {{ denominator_periods(
                '(select ' ~ quarters_after(mid_year('year'), 'unnest(range(-4, 4))') ~ ' as quarter_end from '
                ~ ref('int_small_area_steps') ~ ' group by year)'
            ) }}
        )
    )
    cross join range(2) as steps (back)
    where period_type <> 'quarter'
    group by all
    having sum(weight * if(back = 1, 1 - part, part)) > 0
),

parents_quarters as (
    select
        quarters.period_type,
        quarters.period_end,
        by_age.area_code as parent_code,
        slices.slice_from,
        {% for sex in sexes %}
            {{ stable_sum("if(sex = '" ~ sex ~ "', weight * population, 0)") }} as {{ sex }},
        {% endfor %}
        count(distinct quarter_end) as quarter_ends
    from {{ ref('int_population_by_age') }} as by_age
    inner join ({{ denominator_periods(ref('int_population_by_age')) }}) as quarters using (quarter_end)
    inner join slices on by_age.age between slices.slice_from and slices.slice_to
    where quarters.weight < 1 and by_age.area_code in (select parent_code from {{ ref('int_small_area_parts') }})
    group by all
),

-- The parent does not grow in a straight line, and its small areas follow it.
seasons as materialized (
    select
        period_type,
        period_end,
        parents_quarters.parent_code,
        slice_from,
        {% for sex in sexes %}
            max(parents_quarters.{{ sex }}) / nullif({{ stable_sum('weight * parts.' ~ sex) }}, 0)
                as of_{{ sex }}{{ ',' if not loop.last }}
        {% endfor %}
    from parents_quarters
    inner join periods using (period_type, period_end)
    inner join parts using (year, slice_from)
    where parents_quarters.parent_code = parts.part_code and quarter_ends = 5
    group by period_type, period_end, parents_quarters.parent_code, slice_from
),

lived as (
    select
        period_type,
        period_end,
        area_code,
        slice_from,
        {% for sex in sexes %}
            {{ stable_sum('weight * ' ~ sex ~ ' * coalesce(of_' ~ sex ~ ', 1)') }} as {{ sex }}{{ ',' if not loop.last }}
        {% endfor %}
    from within_parents
    inner join periods using (year)
    left join seasons using (period_type, period_end, parent_code, slice_from)
    group by period_type, period_end, area_code, slice_from
),

in_lists as (
    select
        period_type,
        period_end,
        area_code,
        list_sort(list({ 'slice_from': slice_from, 'female': female, 'male': male })) as cells
    from lived
    group by period_type, period_end, area_code
),

whole_periods as (
    select
        period_type,
        period_end,
        area_code,
        min(area_name) as area_name,
        {{ weakest_status('status') }} as status,
        {{ shared_label('basis') }} as basis,
        max(series_break) filter (where weight > 0.25) as series_break,
        {% for name in ['chance', 'in_proportion', 'of_young_adults'] %}
            {{ stable_sum('weight * ' ~ name) }} as {{ name }}{{ ',' if not loop.last }}
        {% endfor %}
    from {{ ref('int_small_area_errors') }}
    inner join periods using (year)
    group by period_type, period_end, area_code
    having sum(weight) = 1
),

-- For each band and sex, a 1 against each figure that is in it.
picks as materialized (
    select
        bands.band,
        bands.age_from,
        bands.age_to,
        sexes.sex,
        {% for name, condition in {'of_band': 'true', 'of_young': 'is_young'}.items() %}
            list(
                (slice_from between age_from and coalesce(age_to, 999) and sexes.sex in (part, 'persons')
                and {{ condition }})::double order by part, slice_from
            ) as {{ name }}{{ ',' if not loop.last }}
        {% endfor %}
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
    )
    inner join whole_periods using (period_type, period_end, area_code)
    cross join picks
)

select
    period_type,
    period_end,
    area_code,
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
