models:
  - name: int_coverage_strata
    config: {meta: {method: combined_migration}}
    description: One row per settled tax year, direction and stratum, with both sources' counts.
  - name: int_record_events
    config: {meta: {method: combined_migration}}
    description: Counted migrations from both kinds of record.
  - name: int_record_evidence
    config: {meta: {method: combined_migration}}
    description: Evidence for the adjustments from both kinds of record.
  - name: int_standardised_evidence
    config: {meta: {method: combined_migration}}
    description: The evidence with each base weighted by how likely its lengths of stay are to end.
  - name: int_survey_months
    config: {meta: {method: combined_migration}}
    description: One row per month, direction and nationality that the survey covers.
  - name: int_migration_sources
    config: {meta: {method: combined_migration}}
    description: One row per nationality whose chosen source has data, with the months that it covers.
  - name: int_surveyed_nationalities
    config: {meta: {method: combined_migration}}
    description: The survey's months for the nationalities that it serves.
  - name: int_rapid_counts
    config: {meta: {method: combined_migration}}
    description: One row per tax year, direction and nationality that RAPID serves.
  - name: int_unseen_departures
    config: {meta: {method: combined_migration}}
    description: One row per final-year month, adjustment and category, with the stays that may have ended unseen in it.
  - name: int_adjustment_bases
    config: {meta: {method: combined_migration}}
    description: One row per adjustment, category and period, with the people that a proportion applies to.
  - name: int_proportion_evidence
    config: {meta: {method: combined_migration}}
    description: One row per series of proportions and year observed.
  - name: int_proportion_weights
    config: {meta: {method: combined_migration}}
    description: One row per proportion needed and year of its evidence, with that year's weight.
  - name: int_applied_proportions
    config: {meta: {method: combined_migration}}
    description: One row per adjustment base and draw.
  - name: int_rapid_year_draws
    config: {meta: {method: combined_migration}}
    description: One row per tax year, direction, nationality and draw, with each step.
  - name: int_migration_indicator
    config: {meta: {method: combined_migration}}
    description: One row per month, direction and nationality to disaggregate.
  - name: int_border_month_draws
    config: {meta: {method: combined_migration}}
    description: One row per month, direction, nationality and draw that the border records serve, with each step.
  - name: int_rapid_month_draws
    config: {meta: {method: combined_migration}}
    description: One row per month, direction, nationality and draw that RAPID serves, with each step.
  - name: int_migration_month_draws
    config: {meta: {method: combined_migration}}
    description: One row per month, direction, nationality and draw, with each step.
  - name: int_migration_months
    config: {meta: {method: combined_migration}}
    description: The point estimates of int_migration_month_draws, with their source and status.
  - name: int_migration_periods
    config: {meta: {method: combined_migration}}
    description: One row per period, direction and nationality, with totals and net, and each step.
    # What the population reads, so that an empty table can stand in when there are no migration inputs.
    columns:
      - {name: period_type, data_type: varchar}
      - {name: period_end, data_type: date}
      - {name: direction, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: estimate, data_type: double}
      - {name: status, data_type: varchar}
  - name: int_migration_period_members
    config: {meta: {method: combined_migration}}
    description: One row per published figure and monthly row that is part of it.
  - name: int_record_errors
    config: {meta: {method: combined_migration}, contract: {enforced: true}}
    description: >
      One row per border month, direction and nationality, with the records' own signs of error.
    columns:
      - {name: nationality, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: month, data_type: date}
      - {name: counted, data_type: double}
      - {name: crossings, data_type: hugeint}
      - {name: missed_share, data_type: double}
      - {name: either_missed_share, data_type: double}
      - {name: settled, data_type: hugeint}
      - {name: unexplained_share, data_type: double}
      - {name: unexamined_share, data_type: double}
      - {name: most_false_share, data_type: double}
      - {name: cut_short, data_type: double}
      - {name: is_incomplete, data_type: boolean}
  - name: int_proportion_drift
    config: {meta: {method: combined_migration}}
    description: >
      One row per series of proportions and way of showing drift, with its recent years against its earlier ones.
