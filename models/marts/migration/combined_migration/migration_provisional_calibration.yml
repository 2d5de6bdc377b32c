models:
  - name: migration_provisional_calibration
    config: {meta: {method: combined_migration}}
    description: >
      One row per tenth of predicted chance, for the latest resolved year, predicted from the years before it.
    data_tests:
      - unique_key:
          name: migration_provisional_calibration_key
          arguments:
            columns: [direction, nationality, chance_from]
    columns:
      - name: direction
        data_type: varchar
        description: in or out.
        config: {meta: {unit: label}}
      - name: nationality
        data_type: varchar
        description: A nationality that the border records serve.
        config: {meta: {unit: label}}
      - name: year
        data_type: integer
        description: Year of the extract that is tested.
        config: {meta: {unit: year}}
      - name: chance_from
        data_type: double
        description: Lowest chance in the band.
        config: {meta: {unit: bound}}
      - name: cases
        data_type: double
        description: Open cases in the band.
        config: {meta: {unit: people}}
      - name: predicted_share
        data_type: double
        description: Their mean predicted chance of being migrants.
        config: {meta: {unit: fraction}}
      - name: observed_share
        data_type: double
        description: The share who were.
        config: {meta: {unit: fraction}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
