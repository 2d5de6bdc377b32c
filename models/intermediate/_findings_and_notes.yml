# The seams that carry findings and notes have one shape each, which the macros `findings` and `worded` give them.
models:
  - name: int_age_findings
    config: {meta: {method: quarterly_population, is_empty_until_built: true}, contract: {enforced: true}}
    description: |
      One row per doubtful figure by sex or age.

      The finding `cohort_loss` reports a rolled year in which people aged 65 and over fall by more than all the
      area's deaths, plus the most that migration has taken in an official year. With ONS's editions for 2022 to 2024
      and its migration workbook of May 2026, `smoothed` raises it for 64 authorities in the year to mid-2025, and
      `cohort` for none. `oldest_run_out` reports an open age group that has halved since the base.
    columns: &findings
      - {name: subject, data_type: varchar}
      - {name: check_name, data_type: varchar}
      - {name: severity, data_type: varchar}
      - {name: area_code, data_type: varchar}
      - {name: period_end, data_type: date}
      - {name: breakdown, data_type: varchar}
      - {name: value, data_type: double}
      - {name: expected_low, data_type: double}
      - {name: expected_high, data_type: double}
      - {name: advice, data_type: varchar}
      - {name: message, data_type: varchar}
  - name: int_census_findings
    config: {meta: {method: census_checks, is_empty_until_built: true}, contract: {enforced: true}}
    description: One row per doubtful census figure, response rate or adjustment.
    columns: *findings
  - name: int_cross_check_findings
    config: {meta: {method: cross_check, is_empty_until_built: true}, contract: {enforced: true}}
    description: One row per step in an indicator, and per latest estimate that lies outside the indicated interval.
    columns: *findings
  - name: int_flow_findings
    config: {meta: {method: quarterly_population, is_empty_until_built: true}, contract: {enforced: true}}
    description: One row per doubtful count of births, deaths or migrants, known or forecast.
    columns: *findings
  - name: int_labour_findings
    config: {meta: {method: labour_checks, is_empty_until_built: true}, contract: {enforced: true}}
    description: One row per doubtful population by birthplace, payroll count or survey rate.
    columns: *findings
  - name: int_migration_findings
    config: {meta: {method: combined_migration, is_empty_until_built: true}, contract: {enforced: true}}
    description: One row per doubtful month or year of migration.
    columns: *findings
  - name: int_projection_findings
    config: {meta: {method: projections, is_empty_until_built: true}, contract: {enforced: true}}
    description: One row per doubtful figure in a projection.
    columns: *findings
  - name: int_record_findings
    config: {meta: {method: combined_migration, is_empty_until_built: true}, contract: {enforced: true}}
    description: One row per doubt that the records raise about themselves.
    columns: *findings
  - name: int_small_area_findings
    config: {meta: {method: small_areas, is_empty_until_built: true}, contract: {enforced: true}}
    description: One row per sum of small areas that no revision of the parent could explain, and per area with a step.
    columns: *findings
  - name: int_survey_findings
    config: {meta: {method: survey_weights, is_empty_until_built: true}, contract: {enforced: true}}
    description: One row per doubt about the survey's weights or its employment rate.
    columns: *findings
  - name: int_total_findings
    config: {meta: {method: quarterly_population, is_empty_until_built: true}, contract: {enforced: true}}
    description: One row per doubtful total or year's growth.
    columns: *findings
  - name: int_adjustment_notes
    config: {meta: {method: sex_ratio_adjustment}, contract: {enforced: true}}
    description: One row per note on the study and the adjustment, for census_notes.
    columns: &notes
      - {name: severity, data_type: varchar}
      - {name: topic, data_type: varchar}
      - {name: message, data_type: varchar}
      - {name: cause, data_type: varchar}
      - {name: advice, data_type: varchar}
      - {name: area_codes, data_type: varchar}
      - {name: last_year, data_type: integer}
  - name: int_cross_check_notes
    config: {meta: {method: cross_check, is_empty_until_built: true}, contract: {enforced: true}}
    description: One row per thing that a user should know about the indicators.
    columns: *notes
  - name: int_ssm_notes
    config: {meta: {method: state_space_model}, contract: {enforced: true}}
    description: One row per note on a fit, for migration_notes.
    columns: *notes
  - name: int_survey_notes
    config: {meta: {method: survey_weights}, contract: {enforced: true}}
    description: One row per note on the survey's weights and measures, for labour_notes.
    columns: *notes
