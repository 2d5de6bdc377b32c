models:
  - name: int_exported_aggregates
    config: {meta: {method: records_from_spark}}
    description: On Spark only. Every aggregate of the record-level models, which a hook then writes as Parquet.
  - name: int_imported_aggregates
    config: {meta: {method: records_from_spark}, contract: {enforced: true}}
    description: Those aggregates, read back. It stops the build if they were made with other settings.
    columns:
      - {name: kind, data_type: varchar}
      - {name: source, data_type: varchar}
      - {name: made_with, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: country, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: area_code, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: step, data_type: varchar}
      - {name: reason, data_type: varchar}
      - {name: adjustment, data_type: varchar}
      - {name: category, data_type: varchar}
      - {name: rule, data_type: varchar}
      - {name: whereabouts, data_type: varchar}
      - {name: leave_left, data_type: varchar}
      - {name: measure, data_type: varchar}
      - {name: first_month, data_type: date}
      - {name: last_month, data_type: date}
      - {name: month, data_type: date}
      - {name: year_before, data_type: date}
      - {name: year, data_type: integer}
      - {name: age, data_type: integer}
      - {name: stay_years, data_type: integer}
      - {name: weeks_abroad, data_type: integer}
      - {name: stay_length, data_type: integer}
      - {name: people, data_type: bigint}
      - {name: base, data_type: bigint}
      - {name: events, data_type: bigint}
      - {name: records, data_type: bigint}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
      - {name: reject_reason, data_type: varchar}
