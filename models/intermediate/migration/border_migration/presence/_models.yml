models:
  - name: int_presence_stays
    config: {meta: {method: border_migration}, contract: {enforced: "{{ (target.type == 'duckdb') | as_bool }}"}}
    description: >
      One row per person and stay, by where the crossings put them. stay_end is null for someone here on indefinite
      leave.
    columns:
      - {name: person_id, data_type: varchar}
      - {name: stay_start, data_type: date}
      - {name: stay_end, data_type: date}
      - {name: is_long_term, data_type: boolean}
      - {name: is_immigration, data_type: boolean}
      - {name: is_emigration, data_type: boolean}
      - {name: period_end, data_type: date}
      - {name: qualifies_on, data_type: date}
      - {name: follows_residence, data_type: boolean}
      - {name: resumed_on, data_type: date}
      - {name: abroad_since, data_type: date}
      - {name: starts_by_proxy, data_type: boolean}
      - {name: ends_by_proxy, data_type: boolean}
      - {name: nationality, data_type: varchar}
      - {name: country, data_type: varchar}
      - {name: reason, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: birth_year, data_type: integer}
      - {name: area_code, data_type: varchar}
  - name: int_presence_views
    config: {meta: {method: border_migration}}
    description: >
      One row per extract (the real one, or the same day in an earlier year), person and direction in which they might
      have migrated in its final year. migrated_on is the outcome, and is null for the real extract.
