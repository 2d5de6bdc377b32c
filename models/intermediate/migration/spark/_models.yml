models:
  - name: int_exported_aggregates
    description: On Spark only. Every aggregate of the record-level models, which a hook then writes as Parquet.
  - name: int_imported_aggregates
    description: Those aggregates, read back. It stops the build if they were made with other settings.
