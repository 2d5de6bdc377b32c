{{ rejected_rows('visas', ref('int_visas')) }}
union all
{{ rejected_rows('border_crossings', ref('stg_border_crossings')) }}
union all
{{ rejected_rows('linked_identifiers', ref('stg_linked_identifiers')) }}
