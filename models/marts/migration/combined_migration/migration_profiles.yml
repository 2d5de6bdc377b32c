models:
  - name: migration_profiles
    config: {meta: {method: combined_migration}}
    description: >
      One row per year to June, direction, nationality and category of one dimension. These are the margins of
      migration_breakdown, which have far fewer small cells, and the country of nationality where records give it.
    data_tests:
      - unique_key:
          name: migration_profiles_key
          arguments:
            columns: [period_end, direction, nationality, dimension, category]
    columns:
      - name: period_end
        data_type: date
        description: 30 June at the year's end.
        config: {meta: {unit: date}}
      - name: direction
        data_type: varchar
        description: in or out.
        config: {meta: {unit: label}}
      - name: nationality
        data_type: varchar
        description: british, eu or non_eu.
        config: {meta: {unit: label}}
      - name: dimension
        data_type: varchar
        description: reason, sex, age_group, area_code or country.
        config: {meta: {unit: label}}
      - name: category
        data_type: varchar
        description: The dimension's value.
        config: {meta: {unit: label}}
      - name: people
        data_type: double
        description: Long-term migrants.
        config: {meta: {unit: people, disclosure: count}}
      - name: basis
        data_type: varchar
        description: records, margins or unknown.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
