models:
  - name: migration_breakdown
    config: {meta: {method: combined_migration}}
    description: >
      One row per year to June, direction, nationality, reason, sex, age group and area that has migrants. Rows sum to
      migration_estimates.
    data_tests:
      - unique_key:
          name: migration_breakdown_key
          arguments:
            columns: [period_end, direction, nationality, reason, sex, age_group, area_code]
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
      - name: reason
        data_type: varchar
        description: Visa type on arrival, a reason from the margins, or unknown.
        config: {meta: {unit: label}}
      - name: sex
        data_type: varchar
        description: female, male or unknown.
        config: {meta: {unit: label}}
      - name: age_group
        data_type: varchar
        description: Age at migration, or unknown.
        config: {meta: {unit: label}}
      - name: area_code
        data_type: varchar
        description: Area of residence, or unknown.
        config: {meta: {unit: code}}
      - name: age_from
        data_type: integer
        description: Lowest age of the group.
        config: {meta: {unit: years}}
      - name: people
        data_type: double
        description: Long-term migrants.
        config: {meta: {unit: people}}
      - name: reason_basis
        data_type: varchar
        description: records, margins (by iterative proportional fitting) or unknown.
        config: {meta: {unit: label}}
      - name: sex_basis
        data_type: varchar
        description: records, margins or unknown.
        config: {meta: {unit: label}}
      - name: age_basis
        data_type: varchar
        description: records, margins or unknown.
        config: {meta: {unit: label}}
      - name: area_basis
        data_type: varchar
        description: records, margins or unknown.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
