models:
  - name: int_coverage_strata
    config: {meta: {method: combined_migration}}
    description: |
      One row per settled tax year, direction and stratum, with both sources' counts.

      `migration_coverage` divides RAPID's non-EU adults by the border's, by tax year, direction, sex and age group,
      and carries that ratio over to EU nationals. Only years that both sources have settled are used, and a stratum
      of under 10 takes the year's ratio. The intervals treat being seen as binomial. They assume that the border
      misses nobody, and that RAPID covers EU and non-EU nationals alike. A supplied `naturalisation` share is taken
      off EU emigrants.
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
    description: |
      One row per nationality whose chosen source has data, with the months that it covers.

      | | ONS's workbook | Here |
      |---|---|---|
      | British | Also long-resident migrants who have probably naturalised | Only the supplied `naturalisation` share of emigrants moves over |
      | British months | Emigration follows EU nationals' pattern | The survey's pattern, or an even one |
      | Irish nationals | From RAPID, added to EU+ | One source serves all of `eu`, so `border` omits those without leave |
      | Earlier years | The survey and RAPID, up to March 2021 | One source throughout |
      | Asylum | A claim within a year of arrival | Asylum as a stay's first leave |

      ONS's articles on these methods were not available, so its rules for idle people may differ in ways not listed.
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
    description: |
      One row per series of proportions and year observed.

      | Step | Direction | Proportion | Evidence |
      |---|---|---|---|
      | `early_leavers` | in | Final-year arrivals who leave before they qualify, by visa type | Earlier years |
      | `extended_leave` | in | Final-year arrivals whose leave is too short, but who will stay on. The ratios have no such step | Earlier years |
      | `early_leavers` | out | Residents who leave while a visa runs, by visa type | Earlier years |
      | `returners` | out | Final-year emigrants who come back within a year, by visa type | Earlier years |
      | `indefinite_leave` | out | Residents with indefinite leave who go | Earlier years |
      | `missed_arrivals`, `missed_departures` | both | Crossings missed per crossing recorded. The step `missed_crossings` applies it to those whom a miss of their last crossing would misclassify. By presence only | Two departures, or two arrivals, running |
      | `idle` | both | British breaks in activity that are spent at home | Supplied |
      | `undetermined` | in | RAPID arrivals with no category yet who get one, by follow-up and promptness | Earlier cohorts |
      | `undetermined` | out | RAPID residents who leave in the latest year, which shows only a year later | Earlier years |
      | `late_registration` | in | Arrivals who have still to register after 0, 1 or 2 years | Earlier cohorts |
      | `naturalisation` | out | Emigrants who had become British, and are counted as such | Supplied |
      | `students` | both | Students not in work, times `student_enrolments` | `student_employment` |
      | `under_16` | both | Children among all migrants | `ips_ages` |

      A year that was observed uses its own proportion, and any other uses the average of the nearest years. Border
      evidence re-creates what an extract would have shown in each earlier year. Before the final year, a departure on
      running leave is counted from the absence itself. The raw count of the final year holds only arrivals whose
      leave lets them qualify.

      By presence, rates are standardised by how long each person has been here or abroad on the extract date.
      Elsewhere, departure rates are standardised by length of stay, because long-settled people seldom leave. A
      supplied proportion is not standardised.
  - name: int_proportion_weights
    config: {meta: {method: combined_migration}}
    description: One row per proportion needed and year of its evidence, with that year's weight.
  - name: int_applied_proportions
    config: {meta: {method: combined_migration}}
    description: One row per adjustment base and draw.
  - name: int_rapid_year_draws
    config: {meta: {method: combined_migration}}
    description: |
      One row per tax year, direction, nationality and draw, with each step.

      Over 30 data sets with `british_source: rapid` (`make bench ONLY=migration_accuracy`). The records have late
      registration, idle years, and students and children who never appear.

      | Figure | Direction | Mean error | Mean absolute error | The same for the raw count | Coverage |
      |---|---|---|---|---|---|
      | EU, latest tax year | in | -0.6 | 2.8 | 99.7 | 93.3 |
      | EU, latest tax year | out | -1.5 | 2.5 | 100.0 | 100.0 |
      | EU, year to June (projected) | in | -1.2 | 4.2 | 99.7 | 100.0 |
      | EU, year to June (projected) | out | -2.2 | 4.5 | 100.0 | 100.0 |
      | EU, an earlier tax year | in | 0.1 | 2.2 | 23.1 | 100.0 |
      | EU, an earlier tax year | out | -1.1 | 1.7 | 18.6 | 93.3 |
      | British from RAPID, latest tax year | in | -2.9 | 5.1 | 97.6 | 76.7 |
      | British from RAPID, latest tax year | out | 15.5 | 16.0 | 100.0 | 100.0 |
      | British from RAPID, an earlier one | in | 1.2 | 3.6 | 136.1 | 93.3 |
      | British from RAPID, an earlier one | out | -4.3 | 6.2 | 264.3 | 90.0 |
      | Total, year to June | in | -1.0 | 1.9 | 48.8 | 96.7 |
      | Total, year to June | net | -2.8 | 4.4 | 39.1 | 100.0 |
      | Total, year to June | out | 1.3 | 2.2 | 60.5 | 100.0 |
  - name: int_migration_indicator
    config: {meta: {method: combined_migration}}
    description: |
      One row per month, direction and nationality to disaggregate.

      Denton-Cholette splits RAPID's tax years (taken as April to March) into months that follow the survey's
      movement, and projects April to June. No month is negative. A missing indicator stops the build, and so does a
      zero one under the proportional method. Months that the survey missed are filled by the state space model when
      that runs.
  - name: int_border_month_draws
    config: {meta: {method: combined_migration}}
    description: One row per month, direction, nationality and draw that the border records serve, with each step.
  - name: int_rapid_month_draws
    config: {meta: {method: combined_migration}}
    description: One row per month, direction, nationality and draw that RAPID serves, with each step.
  - name: int_migration_month_draws
    config: {meta: {method: combined_migration}}
    description: |
      One row per month, direction, nationality and draw, with each step.

      Each draw takes the same SQL as the point estimate, and sums are taken within draws. A draw varies:

      - each proportion, for sampling error, chance, and a random walk that widens with distance from the years observed;
      - the classifier's coefficients, the final year's own level and each open case's outcome;
      - the whole of the final year, when its back-test missed by more than expected;
      - the survey's estimates, by their standard errors;
      - the monthly indicator, for sampling error and for drift against RAPID;
      - each border count, for misdating and for missed crossings, so that none is exact;
      - downwards, for migrants dated by their leave beyond what missed crossings explain, who may be second identifiers,
        overstayers or deaths, and for emigrants who vanish on running leave.

      Each proportion's latest two years are compared with its earlier ones, and the final year's whereabouts with
      those on earlier extract dates. A gap beyond two standard errors widens the interval. Beyond 3.5 it is the
      finding `adjustment_drift`. What drift and the back-test add to the classifier's variance is the waterfall's
      step `model_error`, which adds no people.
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
    description: |
      One row per border month, direction and nationality, with the records' own signs of error.

      Without links, the records cannot tell these people from true emigrants who leave early. The finding
      `vanishing_residents` gives the share of emigrants who were never seen again although over six months of their
      leave was left. That share is about 30% in sound simulated records, so it fires only above 40%. At any share the
      estimate is unchanged, but its interval reaches down as if up to a quarter of those people were still here, and a
      note says so. That quarter is a judgement.
      With links it is cut to a tenth of itself, unless a quarter of their identifiers match no record, which gives a
      warning.

      If you know better, set `vanished_resident_share`, which also ends the finding. Set it to 0 if your identifiers
      already follow people rather than passports.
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
