models:
  - name: int_rapid_years
    description: One row per person and tax year, with weeks of activity.
  - name: int_rapid_people
    description: One row per registered person.
  - name: int_rapid_rejects
    description: One row per impossible registration or year of activity, with its file, line and reason.
  - name: int_rapid_extract
    description: One row, with the span of the activity data. It stops the build when there are too many rejects.
  - name: int_rapid_runs
    description: One row per foreign national and run of active years, with the weeks of its first three.
  - name: int_rapid_first_arrivals
    description: One row per foreign national, with the category and departure of their first stay.
  - name: int_rapid_spells
    description: One row per first arrival, re-arrival, or residence that began before the data.
  - name: int_rapid_events
    description: Counted migrations by tax year (named by its April), direction and traits.
  - name: int_rapid_evidence
    description: >
      People at risk of each adjustment, by category and year. events is null where the outcome is not yet known.
  - name: int_rapid_quality
    description: One row per measure of the RAPID records.
