{#- Written by `make docs` from src/popwarehouse/inputs/declared. -#}
{% macro impossible_because(name) -%}
{% if name == 'visas' %}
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
{% elif name == 'linked_identifiers' %}
case
    when linked_id is null and naturalised_on is null then 'the row has neither a linked_id nor a naturalised_on'
    when lower(linked_id) in ('na', 'n/a', 'nan', 'null', 'none', '-', ':', '..', '[x]') then 'linked_id is a mark for a missing value, which would join different people'
    when year(naturalised_on) not between 1900 and 2100 then 'naturalised_on is not from 1900 to 2100'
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
{% elif name == 'ls_events' %}
case
    when event_date < date_of_birth - interval 1 year then 'the event is over a year before birth'
end
{% else %}
cast(null as string)
{% endif %}
{%- endmacro %}


{% macro record_columns(name) %}
{% do return({
    'visas': [
        {'name': 'person_id', 'kind': 'identifier', 'type': 'string', 'need': 'required', 'spellings': {}},
        {'name': 'nationality', 'kind': 'name', 'type': 'string', 'need': 'required', 'spellings': {}},
        {'name': 'visa_type', 'kind': 'name', 'type': 'string', 'need': 'required', 'spellings': {'study': 'study', 'student': 'study', 'students': 'study', 'visit': 'visit', 'tourist': 'visit', 'transit': 'visit'}},
        {'name': 'start_date', 'kind': 'date', 'type': 'date', 'need': 'required', 'spellings': {}},
        {'name': 'end_date', 'kind': 'date', 'type': 'date', 'need': 'may be blank', 'spellings': {}},
        {'name': 'sex', 'kind': 'label', 'type': 'string', 'need': 'optional', 'spellings': {'female': 'female', 'f': 'female', 'females': 'female', 'woman': 'female', 'women': 'female', 'male': 'male', 'm': 'male', 'males': 'male', 'man': 'male', 'men': 'male'}},
        {'name': 'birth_year', 'kind': 'year', 'type': 'int', 'need': 'optional', 'spellings': {}},
        {'name': 'area_code', 'kind': 'text', 'type': 'string', 'need': 'optional', 'spellings': {}},
    ],
    'border_crossings': [
        {'name': 'person_id', 'kind': 'identifier', 'type': 'string', 'need': 'required', 'spellings': {}},
        {'name': 'crossing_date', 'kind': 'date', 'type': 'date', 'need': 'required', 'spellings': {}},
        {'name': 'direction', 'kind': 'label', 'type': 'string', 'need': 'required', 'spellings': {'arrival': 'arrival', 'arrivals': 'arrival', 'in': 'arrival', 'entry': 'arrival', 'a': 'arrival', 'departure': 'departure', 'departures': 'departure', 'out': 'departure', 'exit': 'departure', 'd': 'departure'}},
    ],
    'linked_identifiers': [
        {'name': 'person_id', 'kind': 'identifier', 'type': 'string', 'need': 'required', 'spellings': {}},
        {'name': 'linked_id', 'kind': 'identifier', 'type': 'string', 'need': 'may be blank', 'spellings': {}},
        {'name': 'naturalised_on', 'kind': 'date', 'type': 'date', 'need': 'optional', 'spellings': {}},
    ],
    'rapid_registrations': [
        {'name': 'person_id', 'kind': 'identifier', 'type': 'string', 'need': 'required', 'spellings': {}},
        {'name': 'nationality', 'kind': 'name', 'type': 'string', 'need': 'required', 'spellings': {}},
        {'name': 'arrival_date', 'kind': 'date', 'type': 'date', 'need': 'required', 'spellings': {}},
        {'name': 'registration_date', 'kind': 'date', 'type': 'date', 'need': 'required', 'spellings': {}},
        {'name': 'sex', 'kind': 'label', 'type': 'string', 'need': 'optional', 'spellings': {'female': 'female', 'f': 'female', 'females': 'female', 'woman': 'female', 'women': 'female', 'male': 'male', 'm': 'male', 'males': 'male', 'man': 'male', 'men': 'male'}},
        {'name': 'birth_year', 'kind': 'year', 'type': 'int', 'need': 'optional', 'spellings': {}},
        {'name': 'area_code', 'kind': 'text', 'type': 'string', 'need': 'optional', 'spellings': {}},
    ],
    'rapid_activity': [
        {'name': 'person_id', 'kind': 'identifier', 'type': 'string', 'need': 'required', 'spellings': {}},
        {'name': 'tax_year_ending', 'kind': 'tax_year', 'type': 'int', 'need': 'required', 'spellings': {}},
        {'name': 'weeks_employed', 'kind': 'number', 'type': 'double', 'need': 'required', 'spellings': {}},
        {'name': 'weeks_self_employed', 'kind': 'number', 'type': 'double', 'need': 'required', 'spellings': {}},
        {'name': 'weeks_out_of_work_benefit', 'kind': 'number', 'type': 'double', 'need': 'required', 'spellings': {}},
        {'name': 'weeks_in_work_benefit', 'kind': 'number', 'type': 'double', 'need': 'required', 'spellings': {}},
        {'name': 'weeks_housing_benefit', 'kind': 'number', 'type': 'double', 'need': 'required', 'spellings': {}},
        {'name': 'weeks_pension', 'kind': 'number', 'type': 'double', 'need': 'required', 'spellings': {}},
        {'name': 'has_uk_address', 'kind': 'boolean', 'type': 'boolean', 'need': 'required', 'spellings': {}},
        {'name': 'pension_paid_abroad', 'kind': 'boolean', 'type': 'boolean', 'need': 'required', 'spellings': {}},
        {'name': 'has_died', 'kind': 'boolean', 'type': 'boolean', 'need': 'optional', 'spellings': {}},
    ],
    'record_codes': [
        {'name': 'field', 'kind': 'label', 'type': 'string', 'need': 'required', 'spellings': {'nationality': 'nationality', 'visa_type': 'visa_type', 'route': 'visa_type'}},
        {'name': 'code', 'kind': 'name', 'type': 'string', 'need': 'required', 'spellings': {}},
        {'name': 'means', 'kind': 'name', 'type': 'string', 'need': 'required', 'spellings': {}},
    ],
    'border_persons': [
        {'name': 'person_id', 'kind': 'identifier', 'type': 'string', 'need': 'required', 'spellings': {}},
        {'name': 'given_name', 'kind': 'identifier', 'type': 'string', 'need': 'may be blank', 'spellings': {}},
        {'name': 'family_name', 'kind': 'identifier', 'type': 'string', 'need': 'may be blank', 'spellings': {}},
        {'name': 'birth_date', 'kind': 'date', 'type': 'date', 'need': 'may be blank', 'spellings': {}},
        {'name': 'sex', 'kind': 'label', 'type': 'string', 'need': 'optional', 'spellings': {'female': 'female', 'f': 'female', 'females': 'female', 'woman': 'female', 'women': 'female', 'male': 'male', 'm': 'male', 'males': 'male', 'man': 'male', 'men': 'male'}},
    ],
    'rapid_persons': [
        {'name': 'person_id', 'kind': 'identifier', 'type': 'string', 'need': 'required', 'spellings': {}},
        {'name': 'given_name', 'kind': 'identifier', 'type': 'string', 'need': 'may be blank', 'spellings': {}},
        {'name': 'family_name', 'kind': 'identifier', 'type': 'string', 'need': 'may be blank', 'spellings': {}},
        {'name': 'birth_date', 'kind': 'date', 'type': 'date', 'need': 'may be blank', 'spellings': {}},
        {'name': 'sex', 'kind': 'label', 'type': 'string', 'need': 'optional', 'spellings': {'female': 'female', 'f': 'female', 'females': 'female', 'woman': 'female', 'women': 'female', 'male': 'male', 'm': 'male', 'males': 'male', 'man': 'male', 'men': 'male'}},
    ],
    'person_links': [
        {'name': 'border_person_id', 'kind': 'identifier', 'type': 'string', 'need': 'required', 'spellings': {}},
        {'name': 'rapid_person_id', 'kind': 'identifier', 'type': 'string', 'need': 'required', 'spellings': {}},
    ],
    'arrival_indicators': [
        {'name': 'person_id', 'kind': 'identifier', 'type': 'string', 'need': 'required', 'spellings': {}},
        {'name': 'indicator', 'kind': 'name', 'type': 'string', 'need': 'required', 'spellings': {}},
        {'name': 'arrival_date', 'kind': 'date', 'type': 'date', 'need': 'required', 'spellings': {}},
    ],
    'record_aggregates': [
        {'name': 'kind', 'kind': 'label', 'type': 'string', 'need': 'required', 'spellings': {'events': 'events', 'evidence': 'evidence', 'cases': 'cases', 'quality': 'quality'}},
        {'name': 'source', 'kind': 'label', 'type': 'string', 'need': 'required', 'spellings': {'border': 'border', 'rapid': 'rapid'}},
        {'name': 'made_with', 'kind': 'text', 'type': 'string', 'need': 'required', 'spellings': {}},
        {'name': 'nationality', 'kind': 'label', 'type': 'string', 'need': 'optional', 'spellings': {'british': 'british', 'uk': 'british', 'gb': 'british', 'eu': 'eu', 'european_union': 'eu', 'eea': 'eu', 'non_eu': 'non_eu', 'noneu': 'non_eu', 'non_eea': 'non_eu'}},
        {'name': 'sex', 'kind': 'label', 'type': 'string', 'need': 'optional', 'spellings': {'female': 'female', 'f': 'female', 'females': 'female', 'woman': 'female', 'women': 'female', 'male': 'male', 'm': 'male', 'males': 'male', 'man': 'male', 'men': 'male'}},
        {'name': 'area_code', 'kind': 'text', 'type': 'string', 'need': 'optional', 'spellings': {}},
        {'name': 'direction', 'kind': 'text', 'type': 'string', 'need': 'optional', 'spellings': {}},
        {'name': 'step', 'kind': 'text', 'type': 'string', 'need': 'optional', 'spellings': {}},
        {'name': 'country', 'kind': 'text', 'type': 'string', 'need': 'optional', 'spellings': {}},
        {'name': 'reason', 'kind': 'text', 'type': 'string', 'need': 'optional', 'spellings': {}},
        {'name': 'adjustment', 'kind': 'text', 'type': 'string', 'need': 'optional', 'spellings': {}},
        {'name': 'category', 'kind': 'text', 'type': 'string', 'need': 'optional', 'spellings': {}},
        {'name': 'rule', 'kind': 'text', 'type': 'string', 'need': 'optional', 'spellings': {}},
        {'name': 'whereabouts', 'kind': 'text', 'type': 'string', 'need': 'optional', 'spellings': {}},
        {'name': 'leave_left', 'kind': 'text', 'type': 'string', 'need': 'optional', 'spellings': {}},
        {'name': 'measure', 'kind': 'text', 'type': 'string', 'need': 'optional', 'spellings': {}},
        {'name': 'first_month', 'kind': 'date', 'type': 'date', 'need': 'optional', 'spellings': {}},
        {'name': 'last_month', 'kind': 'date', 'type': 'date', 'need': 'optional', 'spellings': {}},
        {'name': 'month', 'kind': 'date', 'type': 'date', 'need': 'optional', 'spellings': {}},
        {'name': 'year_before', 'kind': 'date', 'type': 'date', 'need': 'optional', 'spellings': {}},
        {'name': 'year', 'kind': 'integer', 'type': 'int', 'need': 'optional', 'spellings': {}},
        {'name': 'age', 'kind': 'integer', 'type': 'int', 'need': 'optional', 'spellings': {}},
        {'name': 'stay_years', 'kind': 'integer', 'type': 'int', 'need': 'optional', 'spellings': {}},
        {'name': 'weeks_abroad', 'kind': 'integer', 'type': 'int', 'need': 'optional', 'spellings': {}},
        {'name': 'stay_length', 'kind': 'integer', 'type': 'int', 'need': 'optional', 'spellings': {}},
        {'name': 'people', 'kind': 'number', 'type': 'double', 'need': 'optional', 'spellings': {}},
        {'name': 'base', 'kind': 'number', 'type': 'double', 'need': 'optional', 'spellings': {}},
        {'name': 'events', 'kind': 'number', 'type': 'double', 'need': 'optional', 'spellings': {}},
        {'name': 'records', 'kind': 'number', 'type': 'double', 'need': 'optional', 'spellings': {}},
    ],
    'ls_events': [
        {'name': 'member_id', 'kind': 'identifier', 'type': 'string', 'need': 'required', 'spellings': {}},
        {'name': 'sex', 'kind': 'label', 'type': 'string', 'need': 'required', 'spellings': {'female': 'female', 'f': 'female', 'females': 'female', 'woman': 'female', 'women': 'female', 'male': 'male', 'm': 'male', 'males': 'male', 'man': 'male', 'men': 'male'}},
        {'name': 'date_of_birth', 'kind': 'date', 'type': 'date', 'need': 'required', 'spellings': {}},
        {'name': 'event', 'kind': 'label', 'type': 'string', 'need': 'required', 'spellings': {'census': 'census', 'found': 'census', 'present': 'census', 'birth': 'birth', 'immigration': 'immigration', 'entry': 'immigration', 're_entry': 're_entry', 'reentry': 're_entry', 'emigration': 'emigration', 'embarkation': 'emigration', 'death': 'death'}},
        {'name': 'event_date', 'kind': 'date', 'type': 'date', 'need': 'required', 'spellings': {}},
    ],
}[name]) %}
{% endmacro %}
