{#- Written by `make docs` from src/popwarehouse/inputs/declared. -#}
{% macro reject_reason(name) -%}
{% if not name %}
{% elif name == 'visas' %}
case
    when birth_year not between 1880 and 2100 then 'birth_year is not from 1880 to 2100'
    when end_date < start_date then 'the visa ends before it starts'
    when year(start_date) < birth_year then 'the visa starts before its holder was born'
    when year(start_date) not between 1900 and 2100 then 'start_date is not from 1900 to 2100'
end
{% elif name == 'border_crossings' %}
case
    when year(crossing_date) not between 1900 and 2100 then 'crossing_date is not from 1900 to 2100'
end
{% elif name == 'rapid_registrations' %}
case
    when birth_year not between 1880 and 2100 then 'birth_year is not from 1880 to 2100'
    when registration_date < arrival_date then 'the registration is before the arrival'
    when year(arrival_date) < birth_year then 'the arrival is before the person was born'
    when year(arrival_date) not between 1900 and 2100 then 'arrival_date is not from 1900 to 2100'
    when year(registration_date) not between 1900 and 2100 then 'registration_date is not from 1900 to 2100'
end
{% elif name == 'rapid_activity' %}
case
    when tax_year_ending not between 1950 and 2100 then 'tax_year_ending is not from 1950 to 2100'
    when weeks_employed not between 0 and 53 then 'weeks_employed is not from 0 to 53'
    when weeks_self_employed not between 0 and 53 then 'weeks_self_employed is not from 0 to 53'
    when weeks_out_of_work_benefit not between 0 and 53 then 'weeks_out_of_work_benefit is not from 0 to 53'
    when weeks_in_work_benefit not between 0 and 53 then 'weeks_in_work_benefit is not from 0 to 53'
    when weeks_housing_benefit not between 0 and 53 then 'weeks_housing_benefit is not from 0 to 53'
    when weeks_pension not between 0 and 53 then 'weeks_pension is not from 0 to 53'
end
{% elif name == 'border_persons' %}
cast(null as string)
{% elif name == 'rapid_persons' %}
cast(null as string)
{% elif name == 'person_links' %}
cast(null as string)
{% elif name == 'arrival_indicators' %}
cast(null as string)
{% endif %}
{%- endmacro %}
