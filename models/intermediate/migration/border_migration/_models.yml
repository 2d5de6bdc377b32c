models:
  - name: int_border_rejects
    config: {meta: {method: border_migration}}
    description: One row per impossible visa, crossing or link, with its file, line and reason.
  - name: int_border_extract
    config: {meta: {method: border_migration}}
    description: One row, with the span of the border data. It stops the build when there are too many rejects.
  - name: int_linked_identifiers
    config: {meta: {method: border_migration}, contract: {enforced: "{{ (target.type == 'duckdb') | as_bool }}"}}
    description: One row per identifier that has a link. Its person is known by the identifier of their first visa.
    columns:
      - {name: identifier, data_type: varchar}
      - {name: person_id, data_type: varchar}
      - {name: naturalised_on, data_type: date}
      - {name: travels_without_leave, data_type: boolean}
  - name: int_crossings
    config: {meta: {method: border_migration}}
    description: One row per sound crossing, under the identifier by which its person is known.
  - name: int_commuting_spells
    config: {meta: {method: border_migration}}
    description: One row per person and run of weeks in which they cross the border and are home by Saturday night.
  - name: int_long_visas
    config: {meta: {method: border_migration}}
    description: One row per sound visa that is in scope, and per grant of citizenship.
  - name: int_visa_periods
    config: {meta: {method: border_migration}}
    description: One row per person and run of visas that overlap or touch.
  - name: int_period_crossings
    config: {meta: {method: border_migration}}
    description: One row per crossing that falls in a visa period, by the extract date.
  - name: int_period_edges
    config: {meta: {method: border_migration}}
    description: >
      One row per visa period that was used, with the arrival that opens it and the departure that closes it, if any.
  - name: int_visa_stays
    config: {meta: {method: border_migration}, contract: {enforced: "{{ (target.type == 'duckdb') | as_bool }}"}}
    description: One row per person and stay. stay_end is null for indefinite leave.
    columns:
      - {name: person_id, data_type: varchar}
      - {name: stay_start, data_type: date}
      - {name: stay_end, data_type: date}
      - {name: is_long_term, data_type: boolean}
      - {name: is_immigration, data_type: boolean}
      - {name: is_emigration, data_type: boolean}
      - {name: period_start, data_type: date}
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
  - name: int_border_events
    config: {meta: {method: border_migration}, contract: {enforced: "{{ (target.type == 'duckdb') | as_bool }}"}}
    description: Counted migrations by month, direction, step and traits.
    columns:
      - {name: source, data_type: varchar}
      - {name: first_month, data_type: date}
      - {name: last_month, data_type: date}
      - {name: month, data_type: date}
      - {name: direction, data_type: varchar}
      - {name: step, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: country, data_type: varchar}
      - {name: reason, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: people, data_type: bigint}
  - name: int_border_evidence
    config: {meta: {method: border_migration}, contract: {enforced: "{{ (target.type == 'duckdb') | as_bool }}"}}
    description: >
      Stays at risk of each final-year adjustment, by visa type and month, as extracts in earlier years would have shown
      them. events is null for the final year itself.
    columns:
      - {name: source, data_type: varchar}
      - {name: adjustment, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: category, data_type: varchar}
      - {name: stay_years, data_type: integer}
      - {name: year, data_type: integer}
      - {name: month, data_type: date}
      - {name: base, data_type: bigint}
      - {name: events, data_type: bigint}
  - name: int_border_quality
    config: {meta: {method: border_migration}, contract: {enforced: "{{ (target.type == 'duckdb') | as_bool }}"}}
    description: One row per measure of the border records.
    columns:
      - {name: source, data_type: varchar}
      - {name: measure, data_type: varchar}
      - {name: records, data_type: bigint}
  - name: int_border_views
    config: {meta: {method: border_migration}}
    description: >
      One row per stay and extract (the real one, or the same day in an earlier year) in whose final year it was under
      way.
  - name: int_border_cases
    config: {meta: {method: border_migration}, contract: {enforced: "{{ (target.type == 'duckdb') | as_bool }}"}}
    description: >
      Each extract's final-year arrivals and departures, counted by what was then known of them. events is null for the
      real extract.
    columns:
      - {name: source, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: year_before, data_type: date}
      - {name: year, data_type: integer}
      - {name: month, data_type: date}
      - {name: rule, data_type: varchar}
      - {name: step, data_type: varchar}
      - {name: reason, data_type: varchar}
      - {name: whereabouts, data_type: varchar}
      - {name: weeks_abroad, data_type: integer}
      - {name: leave_left, data_type: varchar}
      - {name: stay_length, data_type: integer}
      - {name: country, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: base, data_type: bigint}
      - {name: events, data_type: bigint}
  - name: int_border_leave
    config: {meta: {method: border_migration}}
    description: >
      One row per person with leave that is in scope, with its first and last days.
  - name: int_crossing_days
    config: {meta: {method: border_migration}}
    description: >
      One row per person and day on which they changed sides, with the crossings before and after.
  - name: int_border_span
    config: {meta: {method: border_migration}, contract: {enforced: "{{ (target.type == 'duckdb') | as_bool }}"}}
    description: >
      One row, with the months that can be estimated. first_month follows the run-in.
    columns:
      - {name: extract_date, data_type: date}
      - {name: year_before_extract, data_type: date}
      - {name: records_from, data_type: date}
      - {name: first_month, data_type: date}
      - {name: last_month, data_type: date}
      - {name: lacks_earlier_visas, data_type: boolean}
  - name: int_border_migrants
    config: {meta: {method: border_migration}}
    description: >
      One row per person and immigration or emigration, under either border rule.
  - name: int_border_misses
    config: {meta: {method: border_migration}, contract: {enforced: "{{ (target.type == 'duckdb') | as_bool }}"}}
    description: >
      Missed and recorded crossings by year, and by month the people whom a miss would have misclassified (events is
      null). Also the migrants who are dated by their leave or who vanish on running leave, the stays that the records'
      start may have cut short, and the migrants of each earlier extract's final year.
    columns:
      - {name: source, data_type: varchar}
      - {name: adjustment, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: category, data_type: varchar}
      - {name: stay_years, data_type: integer}
      - {name: year, data_type: integer}
      - {name: month, data_type: date}
      - {name: base, data_type: bigint}
      - {name: events, data_type: bigint}
  - name: int_visas
    config: {meta: {method: border_migration}}
    description: >
      One row per visa, with its nationality group, country and reason. An unknown nationality is a reject.
