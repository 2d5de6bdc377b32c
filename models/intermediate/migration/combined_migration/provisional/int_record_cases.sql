{{ local_and_imported('cases', [ref('int_border_cases')]) }}
