models:
  - name: int_quarterly_change
    config: {meta: {method: quarterly_population}}
    description: One row per vintage, quarter and lowest area, with the components side by side.
  - name: int_population_totals
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: |
      One row per quarter and lowest area, with the population rolled on and finalised.

      After the latest mid-year estimate, figures are `rolled_forward`. Between two estimates they are `finalised`:
      what the components leave unexplained is spread evenly over the four quarters as `other_change`, so June is the
      `official` figure. June's ages are `restated` or `bridged` instead if a later edition changed their total or no
      file gives them, and `graduated` if they were split from bands. All three are provisional. Graduation follows a
      monotone cubic through the running total, so each band keeps its people.

      A later edition can change a year's totals without publishing its components again. What it added to the year's
      change is `revision`, spread evenly too.

      `series_break` is `census_base` or `boundary` in a year over which a series changes footing, and a note names
      the break. A restated year has a later total but its own ages, so its break is in `population_estimates` only.

      `status` is `observed`, `provisional` or `forecast`. A population takes the weakest status of its components
      since the base, except that a finalised one is never weaker than provisional.
    columns:
      - {name: area_code, data_type: varchar}
      - {name: quarter_end, data_type: date}
      - {name: year, data_type: integer}
      - {name: quarter_number, data_type: integer}
      - {name: base_year, data_type: integer}
      - {name: is_finalised, data_type: boolean}
      - {name: births, data_type: double}
      - {name: deaths, data_type: double}
      - {name: internal_in, data_type: double}
      - {name: internal_out, data_type: double}
      - {name: international_in, data_type: double}
      - {name: international_out, data_type: double}
      - {name: births_status, data_type: varchar}
      - {name: deaths_status, data_type: varchar}
      - {name: internal_status, data_type: varchar}
      - {name: international_status, data_type: varchar}
      - {name: explained_change, data_type: double}
      - {name: has_unknown_flow, data_type: boolean}
      - {name: break_in_ages, data_type: varchar}
      - {name: break_in_total, data_type: varchar}
      - {name: other_change, data_type: double}
      - {name: closing_population, data_type: double}
      - {name: opening_population, data_type: double}
      - {name: status, data_type: varchar}
      - {name: basis, data_type: varchar}
      - {name: revision, data_type: double}
  - name: int_natural_change_by_age
    config: {meta: {method: quarterly_population}}
    description: One row per vintage, quarter, lowest area, sex and age, with births less deaths since June.
  - name: int_age_roll_cells
    config: {meta: {method: quarterly_population}}
    description: |
      One row per quarter, lowest area, sex and age, with what the age split needs.

      For quarter *q* = 1 to 4 after a base, the total less natural change is split by a blend of the base's age
      structure (weight 1 − *q*/4) and that structure aged one year. Births and deaths are then put in at their own
      ages. The result is multiplied by a migration correction *D* to the power *q*/4, and scaled to the total. The
      paper applies all of *D* at once, which would put a year's migration into the first quarter. Beyond four
      quarters, each June becomes the next base.

      *D* is the latest official estimate over what the roll gave for it. It is 1 where either is below 5, and is kept
      within 0.2 to 5. Finalised years use their own *D*. A *D* that spans a change of `census_base` is not carried
      forward.

      | `age_method` | *D* | With no earlier estimate |
      |---|---|---|
      | `ons_2007` | As measured | 1 |
      | `smoothed` | The part that is likely to last | At ages 17 to 25, the steps in the area's own age profile. Net migration tapers from age 50 to none at 80 |

      In a year whose `annual_components` have sex and age, each cohort takes its own flows in place of *D*. Later
      years go back to *D*, which forecast as well as last year's flows by age did.
  - name: int_measured_age_corrections
    config: {meta: {method: quarterly_population}}
    description: One row per finalised year, lowest area, sex and age, with that year's own correction.
  - name: int_age_correction_evidence
    config: {meta: {method: quarterly_population}}
    description: One row per year, source, lowest area, sex and age, with a correction to smooth.
  - name: int_age_corrections
    config: {meta: {method: quarterly_population}}
    description: |
      One row per age method, base year, lowest area, sex and age, with the correction to carry forward.

      Up to six years' ratios are pooled and smoothed. A ratio above 1 becomes a yearly gain of people, and one below
      1 becomes a rate of loss. Gains and losses are scaled to cancel, so they move people between ages and add
      nobody.

      With no comparable earlier year, the area is taken to keep its share of all areas' people at each age. That
      counts in full at 17 to 25, and at 0.6 for other ages to 50. It fades to nothing at 70. An area estimated alone
      has nothing to compare with, so give it a second year.
  - name: int_population_by_age
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: |
      One row per quarter, lowest area, sex and single year of age. Too rough to publish.

      Within a year, a cohort has had the part of each flow that its area has had, and a quarter of it has had its
      birthday for each quarter gone. A finalised year ends on the official ages.
    data_tests:
      - unique_key:
          name: int_population_by_age_key
          arguments:
            columns: [quarter_end, area_code, sex, age]
    columns:
      - {name: quarter_end, data_type: date}
      - {name: area_code, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: population, data_type: double}
      - {name: correction_source, data_type: varchar}
