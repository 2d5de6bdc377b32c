models:
  - name: migration_revision_triangle
    config: {meta: {method: vintages}}
    description: >
      One row per source, period, direction, nationality and vintage, with the figure as its publisher gave it then.
      A source with only one vintage has no rows.
    data_tests:
      - unique_key:
          name: migration_revision_triangle_key
          arguments:
            columns: [source, period_type, period_end, direction, nationality, published]
    columns:
      - name: source
        data_type: varchar
        description: ips_monthly, official_migration (ONS's workbook), or border_monthly with any indicator's name.
        config: {meta: {unit: label}}
      - name: period_type
        data_type: varchar
        description: month, quarter, or year (rolling, ending with each quarter).
        config: {meta: {unit: label}}
      - name: period_end
        data_type: date
        description: Last day of the period.
        config: {meta: {unit: date}}
      - name: direction
        data_type: varchar
        description: in, out or net.
        config: {meta: {unit: label}}
      - name: nationality
        data_type: varchar
        description: A group of the source, or total.
        config: {meta: {unit: label}}
      - name: published
        data_type: date
        description: The vintage's date. For ONS's, the first day of its month.
        config: {meta: {unit: date}}
      - name: age_in_months
        data_type: integer
        description: Months from the period's end to that of the latest period published by then.
        config: {meta: {unit: count}}
      - name: estimate
        data_type: double
        description: The figure in this vintage.
        config: {meta: {unit: people}}
      - name: previously_published
        data_type: date
        description: Date of the vintage before that gave the figure. Null in its first.
        config: {meta: {unit: date}}
      - name: revision
        data_type: double
        description: Change since that vintage.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: revision_since_first
        data_type: double
        description: Change since the first vintage that is held.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: revision_to_latest
        data_type: double
        description: The latest figure less this one.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: is_latest
        data_type: boolean
        description: True for the figure's latest vintage, which is the one that is used.
        config: {meta: {unit: flag}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
