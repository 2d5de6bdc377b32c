select
    * exclude (published),
    {{ latest_vintage(source('inputs', 'border_monthly'), "month, direction, coalesce(indicator, 'border')", 'count') }}
