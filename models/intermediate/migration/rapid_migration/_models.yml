models:
  - name: int_registrations
    config: {meta: {method: rapid_migration}}
    description: >
      One row per registration, with its nationality group and country. An unknown nationality is a reject.
  - name: int_rapid_years
    config: {meta: {method: rapid_migration}}
    description: One row per person and tax year, with weeks of activity.
  - name: int_rapid_people
    config: {meta: {method: rapid_migration}, contract: {enforced: "{{ (target.type == 'duckdb') | as_bool }}"}}
    description: One row per registered person.
    columns:
      - {name: person_id, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: arrival_date, data_type: date}
      - {name: registration_date, data_type: date}
      - {name: country, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: birth_year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: is_conflicting, data_type: boolean}
      - {name: copies, data_type: bigint}
      - {name: has_rejected_row, data_type: boolean}
      - {name: is_rejected, data_type: boolean}
  - name: int_rapid_rejects
    config: {meta: {method: rapid_migration}}
    description: One row per impossible registration or year of activity, with its file, line and reason.
  - name: int_rapid_extract
    config: {meta: {method: rapid_migration}, contract: {enforced: "{{ (target.type == 'duckdb') | as_bool }}"}}
    description: One row, with the span of the activity data. It stops the build when there are too many rejects.
    columns:
      - {name: first_year, data_type: integer}
      - {name: latest_year, data_type: integer}
      - {name: years_with_rows, data_type: bigint}
      - {name: rejected, data_type: bigint}
      - {name: first_month, data_type: date}
      - {name: last_month, data_type: date}
  - name: int_rapid_runs
    config: {meta: {method: rapid_migration}}
    description: One row per foreign national and run of active years, with the weeks of its first three.
  - name: int_rapid_first_arrivals
    config: {meta: {method: rapid_migration}, contract: {enforced: "{{ (target.type == 'duckdb') | as_bool }}"}}
    description: One row per foreign national, with the category and departure of their first stay.
    columns:
      - {name: person_id, data_type: varchar}
      - {name: arrival_tax_year, data_type: integer}
      - {name: long_term_category, data_type: integer}
      - {name: departure_tax_year, data_type: integer}
      - {name: is_undetermined, data_type: boolean}
      - {name: registration_year, data_type: integer}
      - {name: classified_year, data_type: integer}
      - {name: earliest_departure, data_type: integer}
      - {name: last_active_year, data_type: integer}
      - {name: has_died, data_type: boolean}
      - {name: nationality, data_type: varchar}
      - {name: country, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: birth_year, data_type: integer}
      - {name: area_code, data_type: varchar}
  - name: int_rapid_spells
    config: {meta: {method: rapid_migration}}
    description: |
      One row per first arrival, re-arrival, or residence that began before the data.

      A year's weeks are the largest of work plus out-of-work benefit, in-work benefit, housing benefit and pension,
      up to 52. Work is the larger of employment and self-employment. A pension paid abroad, and a year with no UK
      address, do not count. With *w*₀, *w*₁ and *w*₂ the weeks in the registration year and the next two, the first
      rule that holds applies:

      | Category | Rule |
      |---|---|
      | 1 | *w*₀ + *w*₁ ≥ 52 |
      | 2 | Weeks from arrival to registration + *w*₀ + *w*₁ ≥ 52 |
      | 3 | *w*₁ > 0 and *w*₂ > 0 |
      | 4 | *w*₁ > 0, and weeks from registration to 5 April + *w*₁ ≥ 52 |

      Immigration is dated to the tax year of arrival. A migrant departs in the year before their first idle year, but
      not before a year has passed. Later activity is a re-arrival if it meets rule 1 or 3. Someone who registered
      before the activity file begins, and is active in its first year, is a resident and not an arrival. A death is a
      departure unless `has_died` marks it.
  - name: int_rapid_events
    config: {meta: {method: rapid_migration}, contract: {enforced: "{{ (target.type == 'duckdb') | as_bool }}"}}
    description: Counted migrations by tax year (named by its April), direction and traits.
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
  - name: int_rapid_evidence
    config: {meta: {method: rapid_migration}, contract: {enforced: "{{ (target.type == 'duckdb') | as_bool }}"}}
    description: >
      People at risk of each adjustment, by category and year. events is null where the outcome is not yet known.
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
  - name: int_rapid_quality
    config: {meta: {method: rapid_migration}, contract: {enforced: "{{ (target.type == 'duckdb') | as_bool }}"}}
    description: One row per measure of the RAPID records.
    columns:
      - {name: source, data_type: varchar}
      - {name: measure, data_type: varchar}
      - {name: records, data_type: bigint}
