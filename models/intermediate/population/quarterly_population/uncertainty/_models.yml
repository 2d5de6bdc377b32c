models:
  - name: int_population_error_terms
    config: {meta: {method: quarterly_population}}
    description: |
      One row per vintage, quarter, lowest area and error, with its signed standard deviation.

      `population_intervals` draws errors and carries them through the roll, for each area's total. Parents come from
      summed draws. There are no intervals where a flow has no source. If only a finalised year lacks it, it has the
      error of its usual size.

      There are two intervals. One is for the true population. The other is for the next official figure, which shares
      the base's errors and so carries only the last four rows below. `population_interval_backtest` says how often
      each held that figure.

      | Error | Size | Variance shared by all areas |
      |---|---|---|
      | Census base | `census_errors` (lowest areas only), or the var `census_error` | None |
      | International migration | The var `international_error`, times each flow | A quarter |
      | Internal migration | The var `internal_error`, times each flow | None; it sums to zero in a closed system |
      | Forecasts | Their standard errors. Without one: 3% for births and deaths, 2.5% for internal and 25% for international | Half for births and deaths; migration as above |
      | An area's part of a control | The same percentages | 4% at most |
      | The next edition's revision of the base | 12% of a year's international flows, and half as much for each year before the latest | A quarter |
      | Unexplained change | The larger of recent other change and 0.6 of recent swings in growth, with chance | A tenth |

      A migration source's bias lasts, so its error grows in step with the years since the census. The two vars'
      defaults are fitted to the step at the 2021 census. The other sizes are set on ONS's editions for 2016 to 2020,
      and `census_error` is an assumption. The seed `fitted_constants` holds the sizes that are not vars. In the last
      four rows, an area shares 30% of its own variance with its county and region.

      Errors build up from the census in `census_base`, and start again at the first estimate that rests on a new one.
      With no `census_base`, the first estimate is taken to be a census. A year before its `census_base` has been
      rebased, so it is tied to a census on each side, `census_interval` years apart. At *t* years into an interval of
      *n*, it has *t* (1 − *t*/*n*) years' error.

      Where a workbook has ONS's own bias-adjusted intervals (table MYE7), an official total takes them as published.
      The draws are stretched to match, and later quarters' errors grow from there. The authorities' errors are also
      made to move together by as much as ONS's interval for England and Wales implies, so regions and groups agree
      with it. ONS calls these intervals research. An interval that would have no width is null.
  - name: int_error_bases
    config: {meta: {method: quarterly_population}}
    description: |
      One row per vintage, lowest area and census that a roll rests on, with that census's error.

      Fitted without a tenth of the authorities, the model of the census step holds 94% of that tenth. It predicts
      them better than one error for all areas does (deviance 5,979 against 6,301). Student numbers add nothing once
      churn is in it.
  - name: int_unexplained_errors
    config: {meta: {method: quarterly_population}}
    description: One row per vintage, rolled quarter and lowest area, with the usual size of its other change.
  - name: int_age_groups
    config: {meta: {method: quarterly_population}}
    description: |
      One row per vintage, quarter, area, sex and age group, with its people and how far each interval reaches either side.

      `population_estimates` has both intervals by sex and age group. A group has its area's relative error, chance,
      and an error of its own. The seed `age_errors` gives that as a multiple of the area's, and it is largest from 20
      to 34.
