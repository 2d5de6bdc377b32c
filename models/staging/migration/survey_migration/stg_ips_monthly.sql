select
    * exclude (published),
    {{ latest_vintage(source('inputs', 'ips_monthly'), 'month, direction, nationality', 'estimate') }}
