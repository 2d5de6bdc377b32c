create or replace temporary macro special_label(code, things) as (
    case code
        when 'all' then 'All ' || things
        when 'unknown' then 'Not known'
        when 'unallocated' then 'Not allocated'
    end
);

create or replace temporary macro has_gss_code(code, prefixes) as (
    regexp_full_match(code, '(' || prefixes || ')\d{6}')
);

create or replace temporary macro title_case(name) as (
    array_to_string(list_transform(
        split(lower(name), ' '),
        lambda word: if(word in ('and', 'of', 'the'), word, upper(left(word, 1)) || substr(word, 2))
    ), ' ')
);

-- ONS prints the names of countries and regions in capitals.
create or replace temporary macro readable_name(code, name) as (
    if(name = upper(name) and has_gss_code(code, 'K0[234]|[ENSW]92|E1[23]'), title_case(name), name)
);

-- The lowest area of some kind in a list that runs from the top down.
create or replace temporary macro name_within(lineage, prefixes) as (
    struct_extract(list_last(list_filter(lineage, lambda area: has_gss_code(area.code, prefixes))), 'name')
);

create or replace temporary macro age_span(youngest, oldest) as (
    'Aged ' || youngest
    || case when oldest is null then ' and over' when oldest = youngest then '' else ' to ' || oldest end
);
