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
    description: |
      One row per measure of the border records.

      A weekly commuter crosses the border and is back by Saturday night in at least six weeks of a spell, and in at
      least half of its weeks. A break of over four weeks ends a spell. `migration_notes` and `migration_quality`
      count those whose weekends are here and those whose weekends are abroad. The table shows how someone who is away
      from home from Monday to Friday is classed.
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
    description: |
      One row, with the months that can be estimated. first_month follows the run-in.

      | Finding | Sign | Withheld |
      |---|---|---|
      | `border_run_in` | Over a fifth of those seen in the first year hold older leave, or are first seen departing | The first 12 months |
      | `border_earlier_visas` | The first year's visa holders lack earlier leave that their crossings imply, by 20 points more than later ones | Until nine in ten visas from before the file would have ended, up to five years |

      A person with older leave may still go after a stay of which the records show only four to twelve months. That
      is common under `visa_periods`, which starts a stay at its first recorded arrival. If such stays exceed 2% of
      the first published year's emigrants, the finding `border_first_year` names their months. Those months stay
      `provisional`, are not `is_fully_adjusted`, and have intervals that reach up to include all such people.
    columns:
      - {name: extract_date, data_type: date}
      - {name: year_before_extract, data_type: date}
      - {name: records_from, data_type: date}
      - {name: first_month, data_type: date}
      - {name: last_month, data_type: date}
      - {name: lacks_earlier_visas, data_type: boolean}
  - name: int_border_migrants
    config: {meta: {method: border_migration}}
    description: |
      One row per person and immigration or emigration, under either border rule.

      The var `border_rule` chooses how crossings become migrants. `int_border_migrants` lists them under either rule.
      Exact duplicates count once, and an arrival and a departure on one day leave a person where they were.

      ### `presence`, the default

      1. A person is here from an arrival to the next departure, whatever their visas' dates. Leave decides who is in scope, and
         the earliest leave that a stay meets gives its reason and nationality.
      2. A crossing is a move if at least 198 of the next 365 days are spent on the other side, and that side never falls behind
         in that year. So a holiday shortly before emigrating does not date the emigration, and six months' seasonal work is no
         move. A trip of up to a month, with as long here on either side, counts as time here.
      3. A stay must then last 12 months to be a residence, and an absence over 12 months to end one.
      4. Time between two arrivals, or two departures, counts for neither side. A first arrival on new leave is taken to last.
      5. Visa dates stand in only for a crossing that must have been missed. Someone last seen arriving goes when their last
         leave ends. Someone first seen departing came when their leave began, or was already resident if that was before the
         records. Asylum leave starts a stay without a crossing. Other leave with no crossing is unused.
      6. Someone who moves in during the records' first six months was already resident, and only away, if they had leave when the
         records began and first had it over three months earlier. Students who were home for the summer therefore emigrate when
         they finish.

      ### `visa_periods`, the papers' rule

      1. Visas join into periods where they overlap or touch. A period with no crossing is an unused visa and gives no stay; the
         paper would count it from its dates.
      2. A stay starts at its first crossing if that is an arrival, and otherwise at the period's start. It ends at its last
         crossing if that is a departure and the period has ended, and otherwise at the period's end.
      3. Two long-term stays no more than 12 months apart are one residence. The papers give no emigration rule, so a residence's
         end is the emigration.

      This rule takes a late renewal for a departure, and misses an emigrant who visits on running leave.

      By presence, the two counts of days apply to emigrants too, and replace steps 2 and 3's limits. By visa periods,
      a gap of over 12 months ends a residence, or 6 for `majority_of_year`. The survey's figures are used as supplied
      under every definition.
  - name: int_border_misses
    config: {meta: {method: border_migration}, contract: {enforced: "{{ (target.type == 'duckdb') | as_bool }}"}}
    description: |
      Missed and recorded crossings by year, and by month the people whom a miss would have misclassified (events is
      null). Also the migrants who are dated by their leave or who vanish on running leave, the stays that the
      records' start may have cut short, and the migrants of each earlier extract's final year.

      Non-EU years to September by `presence`, over 2 data sets for each flaw (`PYTHONPATH=tests python -m
      benchmarks.bench_border_flaws 2`). Each cell is the mean error, with the coverage of the 95% interval in
      brackets. The last column counts the data sets in which a finding fired, apart from the run-in and
      `vanishing_residents`. The last five rows are habits that the default country does not have.

      | Flaw | Earlier years, in | Earlier years, out | Final year, in | Final year, out | Findings |
      |---|---|---|---|---|---|
      | None | -0.1 (100) | -0.2 (95) | +0.4 (100) | +0.1 (100) |  |
      | Modest faults (the default) | +0.0 (100) | -0.0 (100) | +0.7 (100) | +0.7 (100) |  |
      | Records only from July 2018 | -0.3 (100) | -0.6 (50) | +0.4 (100) | +0.2 (100) | `border_earlier_visas` 2 |
      | Visas only from July 2018 | -0.3 (100) | -0.6 (50) | +0.4 (100) | +0.4 (100) | `border_earlier_visas` 2 |
      | Settled people leave, and half visit | -0.1 (95) | -0.1 (100) | +0.3 (100) | -1.5 (100) |  |
      | A fifth of renewals are late | -0.1 (100) | -0.2 (85) | +0.4 (100) | +0.8 (100) |  |
      | A tenth of arrivals are missed | -0.2 (100) | -0.5 (100) | +0.3 (100) | +0.8 (100) | `adjustment_drift` 2, `back_test_miss` 2, `missed_crossings` 2 |
      | A tenth of departures are missed | +1.8 (90) | +1.8 (100) | +1.2 (100) | +1.1 (100) | `missed_crossings` 2, `adjustment_drift` 1 |
      | Students start leaving early | -0.1 (100) | -0.2 (90) | +2.5 (100) | +0.6 (100) | `adjustment_drift` 2 |
      | 3% get a second identifier | +3.4 (75) | +7.8 (100) | +1.7 (100) | +7.5 (100) | `dated_by_leave` 2 |
      | A third of workers extend short leave | -0.1 (100) | -0.1 (100) | +0.4 (100) | -0.2 (100) |  |
      | Students go home for the summer | -0.2 (90) | -0.2 (95) | +0.2 (100) | +0.3 (100) |  |
      | 3% of workers commute weekly, each way | -0.1 (95) | -0.2 (95) | +0.7 (100) | +0.8 (100) |  |
      | Second passports and new citizens | -0.5 (50) | +3.5 (100) | -0.2 (100) | +5.6 (100) |  |
      | The same and second identifiers, linked | -0.1 (100) | -0.2 (100) | +0.4 (100) | +0.1 (100) |  |

      A final year's coverage rests on two figures, and so does that of a cut file's one earlier year, so it is only a
      rough guide.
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
    description: |
      One row per visa, with its nationality group, country and reason. An unknown nationality is a reject.

      - Links may run either way and form chains. The person is known by the identifier of their first visa. More than ten
        identifiers for one person stop the build, since a placeholder is then probably joining strangers.
      - From `naturalised_on` a person is British, and their leave never ends. A later move is British migration, so it is not
        counted both here and in the source for British nationals.
      - By presence, the end of a visa is no departure for someone with a linked identifier that holds no visa, since that passport
        may need none.
