with bands as (
    select distinct
        band,
        age_from,
        age_to
    from population_denominators
),

-- A band has its own limits. Any other code gives them as 5-9, 90+ or 0.
parsed as (
    select
        code,
        regexp_extract(code, '^(\d{1,3})(\+|-(\d{1,3}))?$', ['first', 'rest', 'last']) as found,
        if(found['rest'] = '', found['first'], found['last']) as last_in_code,
        if(band is null, try_cast(found['first'] as integer), bands.age_from) as age_from,
        if(band is null, try_cast(last_in_code as integer), bands.age_to) as age_to
    from ({{ used }})
    left join bands on code = band
),

labelled as (
    select
        code,
        age_from,
        age_to,
        coalesce(special_label(code, 'ages'), age_span(age_from, age_to), code) as age_label,
        age_from - age_from % 10 as decade
    from parsed
)

select
    code as age_group,
    age_label,
    age_from,
    age_to,
    case when age_to <= decade + 9 then age_span(decade, decade + 9) else age_label end as ten_year_group,
    case
        when age_to < 65 then 'Aged under 65'
        when age_from >= 65 then 'Aged 65 and over'
        else age_label
    end as broad_group
from labelled
order by age_from, age_to, code
