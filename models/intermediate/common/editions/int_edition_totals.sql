{{ newest_on_current_areas(ref('stg_edition_totals'), ['population']) }}
