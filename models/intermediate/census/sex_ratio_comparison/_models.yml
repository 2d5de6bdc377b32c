models:
  - name: int_stock_areas
    config: {meta: {method: sex_ratio_comparison}, contract: {enforced: true}}
    description: One row per year and area of the census or the mid-year estimates that is compared, with their coverage.
    columns:
      - {name: source, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: coverage, data_type: varchar}
  - name: int_sex_ratio_stocks
    config: {meta: {method: sex_ratio_comparison}, contract: {enforced: true}}
    description: |
      One row per source, year, sex and single age below the open-ended one.

      Each row names its `coverage`. The source `mid_year_estimates` sums only the areas that all its years have, and
      of those only the latest census's ground, if it has any. So UK estimates beside TS009 are cut to England and
      Wales. `census_notes` says what is left out, and warns if the two still differ. The natural ratio has a coverage
      of its own.

      - **Natural sex ratio.** A cohort's ratio at birth, times male over female survival through the death rates of the years
        that it lived: `deaths_by_age` over `population_history`, else a life table. A year without rates borrows the nearest.
        A cohort without a ratio at birth takes that of its young children in `population_history`, with their deaths put back.
        That series' last ratio runs on for five years. Any other cohort is null.
      - **Steps.** Under 65, a change from one age to the next is implausible if it passes both `sex_ratio_step_limit` and three
        standard errors of chance. Roughness is the root mean square of second differences.
      - **Implied migration.** A cohort's change between consecutive stocks of one source, plus its deaths. Cohorts born in
        between, and the open-ended age, are left out. It is withheld, with a note and `series_break`, where the stocks differ
        in `census_base` or coverage. A rebasing is a decade's correction, and two stocks cannot part it from a year's migration.
      - **Another split.** The flows named after a stock are taken out of it. They are put back with the same yearly totals in
        and out, but another source's ages and sexes, for the years that both cover.
    columns:
      - {name: source, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: population, data_type: double}
      - {name: coverage, data_type: varchar}
      - {name: census_bases, data_type: varchar}
  - name: int_yearly_mortality
    config: {meta: {method: sex_ratio_comparison}, contract: {enforced: true}}
    description: |
      One row per calendar year, sex and age, from the nearest life table.

      | Age in 2019 | Ratio at birth | Death rates |
      |---|---|---|
      | 0 to 4 | Infants in the population series, and 2018's for 2019 | Observed |
      | 5 to 56 | The births table | Observed |
      | 57 to 81 | The births table | Years before 1963 borrow 1963's |
      | 82 to 100 | Children aged 0 to 4 in the population series | The same, so no war deaths. From 90, the life tables', or else those at 89 |

      Years after 2018 borrow 2018's rates, which have no pandemic deaths.
    columns:
      - {name: year, data_type: bigint}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: bigint}
      - {name: mortality_rate, data_type: double}
      - {name: is_borrowed, data_type: boolean}
  - name: int_cohort_spans
    config: {meta: {method: sex_ratio_comparison}}
    description: One row per source, sex and cohort, with its size in two successive stocks.
  - name: int_cohort_deaths
    config: {meta: {method: sex_ratio_comparison}}
    description: One row per span of years, sex and cohort, with its recorded deaths and its life-table survival.
