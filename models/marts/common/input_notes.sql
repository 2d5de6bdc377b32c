{{ all_notes(worded(ref('stg_reader_notes'), also='file'), [ref('int_edition_notes')]) }}
