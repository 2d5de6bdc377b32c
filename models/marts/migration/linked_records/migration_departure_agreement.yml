models:
  - name: migration_departure_agreement
    config: {meta: {method: linked_records}}
    description: >
      One row per visa type and outcome, setting the end of linked migrants' visas against their departure from RAPID.
    data_tests:
      - unique_key:
          name: migration_departure_agreement_key
          arguments:
            columns: [reason, has_departure_crossing, rapid_departure]
    columns:
      - name: reason
        data_type: varchar
        description: Visa type on arrival.
        config: {meta: {unit: label}}
      - name: has_departure_crossing
        data_type: boolean
        description: False when the border data know only the visa's end.
        config: {meta: {unit: flag}}
      - name: rapid_departure
        data_type: varchar
        description: earlier, same_year or later than the visa's end, or still_active.
        config: {meta: {unit: label}}
      - name: people
        data_type: double
        description: Linked people.
        config: {meta: {unit: people, disclosure: record_count}}
      - name: share
        data_type: double
        description: Within the visa type and kind of ending.
        config: {meta: {unit: fraction}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
