{{ on_current_codes(ref('stg_completed_dwellings'), 'year', ['dwellings']) }}
