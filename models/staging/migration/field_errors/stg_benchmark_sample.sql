select
    source,
    person_id,
    nationality,
    sex,
    birth_year,
    area_code,
    arrival_date,
    source_file,
    source_line
from {{ records(source('inputs', 'benchmark_sample')) }}
