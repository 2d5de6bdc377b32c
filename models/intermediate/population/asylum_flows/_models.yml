models:
  - name: int_asylum_flows
    config: {meta: {method: asylum_flows}, contract: {enforced: true}}
    description: |
      One row per quarter, lowest area and direction.

      Asylum inflow is applications plus dependants less removals within a year, shared down by `asylum_shares`. Blank
      dependants and removals are estimated from the other quarters' ratios. Blank departures are
      `asylum_departure_share` of the inflow a year earlier, or of the quarter's own in the first year. An `asylum`
      component in `migration_flows` wins.
    columns:
      - {name: quarter_end, data_type: date}
      - {name: area_code, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: people, data_type: double}
      - {name: status, data_type: varchar}
