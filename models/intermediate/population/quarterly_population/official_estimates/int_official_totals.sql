select * from {{ ref('stg_mid_year_totals') }}
union all by name
select * exclude (edition) from {{ ref('int_edition_totals') }}
anti join {{ ref('stg_mid_year_totals') }} using (year, area_code)
