-- What one scenario hides is hidden in them all, and so is any group of authorities that holds the area.
create or replace temporary table hidden_in_any as
with hidden as (
    select * from {{ name }}
    where is_suppressed
)

select * from hidden
{% if has_groups -%}
    union all
    select hidden.* replace (area_groups.group_code as area_code) from hidden
    inner join area_groups on hidden.area_code = area_groups.area_code
    where hidden.area_code in (select areas.area_code from areas)
        and area_groups.group_code not in (select areas.area_code from areas)
{%- endif %};

update {{ name }} as cells set {% for column in figures %}{{ column }} = null, {% endfor %}is_suppressed = true
where exists (
        select 1 from hidden_in_any
        where cells.area_code = hidden_in_any.area_code
            {%- for column in others %} and cells.{{ column }} = hidden_in_any.{{ column }}{% endfor %}
    );
