{#- Whether an area's estimates and flows all come from publishers' downloads, with nothing of the user's own. -#}
{% macro has_only_published_figures() -%}
    area_code not in (
        {% for name in ['mid_year_estimates', 'mid_year_totals', 'annual_components', 'births', 'deaths', 'migration_flows'] %}
            select area_code from {{ ref('stg_' ~ name) }} {{ 'union' if not loop.last }}
        {% endfor %}
    )
{%- endmacro %}


{#-
    Editions' figures on today's areas, from the newest edition that has each area and year. Merged areas are added up.
    Ground that was split is shared by its successors' populations. `cell` names the key beyond year and area.
-#}
{% macro newest_on_current_areas(figures, counts, cell=[]) -%}
    with added as (
        select
            transfers.transfer_id,
            figures.edition,
            figures.year,
            {% for name in cell %} figures.{{ name }}, {% endfor %}
            {% for name in counts %} {{ popwarehouse.complete_sum('figures.' ~ name) }} as {{ name }}, {% endfor %}
            min(figures.source_file) as source_file,
            min(figures.source_line) as source_line
        from {{ figures }} as figures
        inner join {{ ref('int_edition_transfers') }} as transfers using (edition, area_code)
        group by all
        -- A year that lacks one of the former areas cannot be added up.
        having count(*) = max(transfers.parts)
    ),

    destinations as (
        select
            transfer_id,
            unnest(any_value(successors)) as area_code,
            case when bool_or(is_inexact) then string_agg(transfers.area_code, ', ' order by transfers.area_code) end
                as former_areas
        from {{ ref('int_edition_transfers') }} as transfers
        group by transfer_id
    ),

    shares as (
        select
            transfer_id,
            area_code,
            {% for name in cell %} {{ name }}, {% endfor %}
            {{ popwarehouse.share_of(popwarehouse.stable_sum('size'), (['transfer_id'] + cell) | join(', ')) }} as share
        from {{ ref('int_edition_shares') }}
        group by {{ (['transfer_id', 'area_code'] + cell) | join(', ') }}
    )

    select
        added.* exclude (transfer_id) replace (
            {% for name in counts %} added.{{ name }} * coalesce(shares.share, 1) as {{ name }}{{ ',' if not loop.last }} {% endfor %}
        ),
        area_code,
        destinations.former_areas,
        {{ popwarehouse.latest_census('area_code', 'editions.year') }} as census_base
    from added
    inner join destinations using (transfer_id)
    left join shares using ({{ (['transfer_id', 'area_code'] + cell) | join(', ') }})
    inner join {{ ref('int_editions') }} as editions on added.edition = editions.edition
    qualify editions.recency = min(editions.recency) over (partition by area_code, added.year)
{%- endmacro %}


{#- UK censuses fall in years that end in 1, unless a country put one off. Until it is held, the one before stands. -#}
{% macro latest_census(area_code, year) -%}
    {%- set due = '((' ~ year ~ ' - 1) // 10 * 10 + 1)' -%}
    cast(coalesce(
        (
            select case when {{ year }} >= uk.late_census then uk.late_census else {{ due }} - 10 end
            from {{ ref('uk_codes') }} as uk
            where uk.countries = left({{ area_code }}, 1) and uk.late_census between {{ due }} and {{ due }} + 9
        ),
        {{ due }}
    ) as integer)
{%- endmacro %}


{#- Editions whose ages end at different points are all cut to the lowest. -#}
{% macro lowest_top_age() -%}
    (select min(top_age) from (select max(age) as top_age from {{ ref('stg_edition_population') }} group by edition, year))
{%- endmacro %}


{#- The most years in a row whose missing ages are bridged. -#}
{% macro longest_bridge() -%}
    4
{%- endmacro %}
