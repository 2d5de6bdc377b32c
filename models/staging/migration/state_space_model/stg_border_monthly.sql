select
    month,
    direction,
    indicator,
    count,
    source_file,
    source_line,
    {{ latest_vintage(source('inputs', 'border_monthly'), "month, direction, coalesce(indicator, 'border')", 'count') }}
