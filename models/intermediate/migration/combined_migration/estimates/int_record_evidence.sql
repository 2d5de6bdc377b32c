{{ local_and_imported('evidence', [ref('int_border_evidence'), ref('int_border_misses'), ref('int_rapid_evidence')]) }}
