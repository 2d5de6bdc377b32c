models:
  - name: migration_back_test
    config: {meta: {method: combined_migration}}
    description: >
      One row per earlier extract date, direction and nationality, with the border records' final year as it would have
      been estimated then, and as it is now known.
    data_tests:
      - unique_key:
          name: migration_back_test_key
          arguments:
            columns: [extract_date, direction, nationality]
    columns:
      - name: extract_date
        data_type: date
        description: The day at which the records were cut. The year tested ends on it.
        config: {meta: {unit: date}}
      - name: direction
        data_type: varchar
        description: in or out.
        config: {meta: {unit: label}}
      - name: nationality
        data_type: varchar
        description: A nationality that the border records serve.
        config: {meta: {unit: label}}
      - name: method
        data_type: varchar
        description: classifier or ratios, whichever a build would have used then.
        config: {meta: {unit: label}}
      - name: estimate
        data_type: double
        description: >
          The year as estimated from the records up to that day, before missed crossings and unrecorded migrants.
        config: {meta: {unit: people, disclosure: record_count}}
      - name: lower_95
        data_type: double
        description: Lower end of the 95% interval that the method itself expected.
        config: {meta: {unit: people}}
      - name: upper_95
        data_type: double
        description: Upper end of that interval.
        config: {meta: {unit: people}}
      - name: known
        data_type: double
        description: The migrants whom all the records show for that year.
        config: {meta: {unit: people, disclosure: record_count}}
      - name: miss
        data_type: double
        description: The estimate less what is known.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: relative_miss
        data_type: double
        description: The miss over what is known.
        config: {meta: {unit: fraction}}
      - name: is_within_interval
        data_type: boolean
        description: Whether the interval holds what is known.
        config: {meta: {unit: flag}}
      - name: raw_count
        data_type: double
        description: The count with no adjustment, as a baseline.
        config: {meta: {unit: people, disclosure: record_count}}
      - name: ratio_estimate
        data_type: double
        description: What the paper's ratios gave, as a second baseline.
        config: {meta: {unit: people, disclosure: record_count}}
      - name: added_error
        data_type: double
        description: >
          The standard error, as a share of the flow, that these misses add to the real final year. It is the same in all of
          a flow's rows, and 0 if they are no larger than expected.
        config: {meta: {unit: fraction}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
