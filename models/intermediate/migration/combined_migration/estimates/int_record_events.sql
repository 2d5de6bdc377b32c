{{ local_and_imported('events', [ref('int_border_events'), ref('int_rapid_events')]) }}
