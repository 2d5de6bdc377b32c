select
    message as finding,
    if(severity = 'info', 'Unusual, but as its publisher issued it', 'Doubtful') as kind,
    period_end,
    accepted_because
from quality_findings
where subject = 'population' and (area_code is null or area_code = getvariable('area'))
order by severity = 'info' asc, severity asc, period_end desc, check_name asc, breakdown asc
