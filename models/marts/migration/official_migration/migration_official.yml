models:
  - name: migration_official
    config: {meta: {method: official_migration}}
    description: >
      One row per publication, rolling year, direction and nationality: ONS's own estimates of the UK's long-term
      international migration, as published.
    data_tests:
      - unique_key:
          name: migration_official_key
          arguments:
            columns: [published, period_end, direction, nationality]
    columns:
      - name: published
        data_type: date
        description: First day of the month of publication.
        config: {meta: {unit: date}}
      - name: period_end
        data_type: date
        description: Last day of the rolling year.
        config: {meta: {unit: date}}
      - name: direction
        data_type: varchar
        description: in, out or net.
        config: {meta: {unit: label}}
      - name: nationality
        data_type: varchar
        description: british, eu (ONS's EU+), non_eu or total.
        config: {meta: {unit: label}}
      - name: estimate
        data_type: double
        description: Migrants, as rounded by ONS.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: lower_95
        data_type: double
        description: ONS's lower bound, where it gives one.
        config: {meta: {unit: people}}
      - name: upper_95
        data_type: double
        description: ONS's upper bound.
        config: {meta: {unit: people}}
      - name: with_revisions_lower_95
        data_type: double
        description: >
          Lower end of a 95% interval that adds the revisions seen to any bounds of ONS's. Worked out here, for the latest provisional figures.
        config: {meta: {unit: people}}
      - name: with_revisions_upper_95
        data_type: double
        description: Upper end of that interval.
        config: {meta: {unit: people}}
      - name: status
        data_type: varchar
        description: provisional or final. Null for a figure known only from a later table of revisions.
        config: {meta: {unit: label}}
      - name: revision
        data_type: double
        description: Change since the publication before. Null if none is known.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: is_latest_publication
        data_type: boolean
        description: Filter on it for today's figures.
        config: {meta: {unit: flag}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
