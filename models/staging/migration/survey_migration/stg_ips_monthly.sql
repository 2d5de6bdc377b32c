select
    month,
    direction,
    nationality,
    estimate,
    standard_error,
    source_file,
    source_line,
    {{ latest_vintage(source('inputs', 'ips_monthly'), 'month, direction, nationality', 'estimate') }}
