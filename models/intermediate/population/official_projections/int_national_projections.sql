select
    nations.code as area_code,
    nations.name as area_name,
    nations.countries,
    figures.base_year,
    figures.variant,
    figures.measure,
    figures.year,
    figures.sex,
    figures.age,
    -- ONS gives births per 1,000 women, and deaths per 100,000 people.
    figures.value / case
        when figures.measure = 'fertility' then 1000
        when figures.measure like '%mortality' then 100000
        else 1
    end as value,
    split_part(figures.source_file, ', sheet "', 1) as source_file
from {{ ref('stg_national_projections') }} as figures
inner join {{ ref('uk_codes') }} as nations on figures.country = replace(lower(nations.name), ' ', '_')
