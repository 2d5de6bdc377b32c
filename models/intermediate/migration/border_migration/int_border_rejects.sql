{{ rejected_rows('visas', ref('int_visas')) }}
union all
{{ rejected_rows('border_crossings', ref('stg_border_crossings')) }}
