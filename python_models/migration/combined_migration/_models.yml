models:
  - name: int_proportion_draws
    config: {materialized: fit, meta: {method: combined_migration, rows_from: int_proportion_weights}}
    description: One row per proportion and draw. Draw 0 is the point value.
    columns:
      - {name: parameter, data_type: varchar}
      - {name: draw, data_type: integer}
      - {name: proportion, data_type: double}
  - name: int_survey_draws
    config: {materialized: fit, meta: {method: combined_migration, rows_from: int_surveyed_nationalities}}
    description: One row per surveyed month, direction, nationality and draw.
    columns:
      - {name: nationality, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: month, data_type: timestamp_s}
      - {name: draw, data_type: integer}
      - {name: people, data_type: double}
  - name: int_denton_draws
    config: {materialized: fit, meta: {method: combined_migration, rows_from: int_rapid_year_draws}}
    description: One row per month, direction, nationality and draw, from RAPID's tax years.
    columns:
      - {name: nationality, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: month, data_type: timestamp_s}
      - {name: draw, data_type: integer}
      - {name: people, data_type: double}
  - name: int_breakdown_fits
    config: {materialized: fit, meta: {method: combined_migration, rows_from: int_breakdown_totals}}
    description: One row per total and combination of reason, sex, age group and area.
    columns:
      - {name: year, data_type: integer}
      - {name: direction, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: reason, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age_from, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: people, data_type: double}
      - {name: problem, data_type: varchar}
      - {name: reason_basis, data_type: varchar}
      - {name: sex_basis, data_type: varchar}
      - {name: age_basis, data_type: varchar}
      - {name: area_basis, data_type: varchar}
  - name: int_migration_intervals
    config: {materialized: fit, meta: {method: combined_migration, rows_from: int_migration_month_draws}}
    description: One row per published figure, with its interval and each step's share of its variance.
    columns:
      - {name: period_type, data_type: varchar}
      - {name: period_end, data_type: timestamp_s}
      - {name: direction, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: lower_95, data_type: double}
      - {name: upper_95, data_type: double}
      - {name: standard_error, data_type: double}
      - {name: raw_share, data_type: double}
      - {name: early_leavers_share, data_type: double}
      - {name: extended_leave_share, data_type: double}
      - {name: returners_share, data_type: double}
      - {name: indefinite_leave_share, data_type: double}
      - {name: missed_crossings_share, data_type: double}
      - {name: model_error_share, data_type: double}
      - {name: unrecorded_share, data_type: double}
      - {name: undetermined_share, data_type: double}
      - {name: idle_share, data_type: double}
      - {name: late_registration_share, data_type: double}
      - {name: naturalisation_share, data_type: double}
      - {name: students_share, data_type: double}
      - {name: under_16_share, data_type: double}
      - {name: disaggregation_share, data_type: double}
  - name: int_provisional_predictions
    config: {materialized: fit, meta: {method: combined_migration, rows_from: int_open_cases}}
    description: One row per month, direction, nationality, step and draw, with migrants among the open cases.
    columns:
      - {name: nationality, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: month, data_type: timestamp_s}
      - {name: draw, data_type: integer}
      - {name: people, data_type: double}
      - {name: step, data_type: varchar}
  - name: int_provisional_held_out
    config: {materialized: fit, meta: {method: combined_migration, rows_from: int_open_cases}}
    description: Each year's open cases, with chances from the years before it, and their part in its total's variance.
    columns:
      - {name: direction, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: month, data_type: timestamp_s}
      - {name: step, data_type: varchar}
      - {name: reason, data_type: varchar}
      - {name: whereabouts, data_type: varchar}
      - {name: weeks_abroad, data_type: integer}
      - {name: leave_left, data_type: varchar}
      - {name: stay_length, data_type: integer}
      - {name: base, data_type: bigint}
      - {name: events, data_type: bigint}
      - {name: chance, data_type: double}
      - {name: variance, data_type: double}
  - name: int_headline_intervals
    config: {materialized: fit, meta: {method: combined_migration, rows_from: int_headline_draws}}
    description: One row per headline figure.
    columns:
      - {name: period_type, data_type: varchar}
      - {name: period_end, data_type: timestamp_s}
      - {name: direction, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: lower_95, data_type: double}
      - {name: upper_95, data_type: double}
      - {name: standard_error, data_type: double}
  - name: int_record_error_draws
    config: {materialized: fit, meta: {method: combined_migration, rows_from: int_record_errors}}
    description: >
      One row per border month, direction, nationality and draw, with the people that faulty records may add, the
      share of the migrants who may be false, and a standard normal shock that all months share.
    columns:
      - {name: nationality, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: month, data_type: timestamp_s}
      - {name: draw, data_type: integer}
      - {name: people, data_type: double}
      - {name: false_share, data_type: double}
      - {name: shock, data_type: double}
