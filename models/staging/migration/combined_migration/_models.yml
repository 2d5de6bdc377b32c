models:
  - name: stg_ips_ages
    config: {meta: {method: combined_migration}}
  - name: stg_migration_margins
    config: {meta: {method: combined_migration}}
  - name: stg_migration_proportions
    config: {meta: {method: combined_migration}}
  - name: stg_student_employment
    config: {meta: {method: combined_migration}}
  - name: stg_student_enrolments
    config: {meta: {method: combined_migration}}
  - name: stg_unrecorded_migrants
    config: {meta: {method: combined_migration}}
