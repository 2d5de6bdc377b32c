models:
  - name: int_known_by_birth
    config: {meta: {method: population_by_birth}, contract: {enforced: true}}
    description: |
      One row per period, lowest area and country of birth with a population that is known, or carried from one.

      Where the base period or the year before it is not known, the nearest known period is carried there, with
      `basis` `carried`:

      - The EU-born and the non-EU-born grow at the steady rate of their employment's yearly mean, from that period (or three
        years back, if further) to the base. That rate is then γ₀, in every region.
      - The total follows the mid-year estimates, and the UK-born are the rest. Without two mid-years they follow employment too.

      This is no part of the paper, which had the survey's own populations. Carried periods are left out of the
      evaluation.
    columns:
      - {name: period_end, data_type: date}
      - {name: area_code, data_type: varchar}
      - {name: country_of_birth, data_type: varchar}
      - {name: population, data_type: double}
      - {name: basis, data_type: varchar}
      - {name: surveyed_end, data_type: date}
      - {name: is_remainder, data_type: boolean}
  - name: int_known_growth
    config: {meta: {method: population_by_birth}}
    description: One row per period, area (or all) and country of birth with a known population or net migration.
  - name: int_rti_signals
    config: {meta: {method: population_by_birth}}
    description: One row per population area (or all), model, estimator, country of birth and rolling quarter.
  - name: int_rti_history
    config: {meta: {method: population_by_birth}}
    description: |
      The rows of int_rti_signals after the evaluation's base period, with their changes since then.

      **Table A2** (`make test-real`). The paper's survey columns are said to be by country of birth, but its first
      row is EMP06's growth by nationality, so `labour_survey_growth` has both. The paper's figures for 2020 are on
      the old weights, and EMP06 of July 2021 is on the new. All figures are percentages.

      | Quarter to | EU, paper | EU nationals | EU-born | Non-EU, paper | Non-EU nationals | Non-EU-born |
      |---|---|---|---|---|---|---|
      | 2019-12 | 1.6 | 1.6 | 5.8 | 3.8 | 3.8 | 0.7 |
      | 2020-03 | -0.6 | 1.3 | 3.2 | 4.0 | 11.9 | 9.3 |
      | 2020-06 | -9.1 | -4.1 | -2.4 | 1.7 | 9.5 | 6.7 |
      | 2020-09 | -16.2 | -7.5 | -8.4 | -4.8 | 8.2 | 6.5 |
  - name: int_labour_natural_change
    config: {meta: {method: population_by_birth}}
    description: |
      One row per area and month, for the twelve months that end with it.

      The UK-born are last year's figure plus natural change, and `basis` says where that is from:

      | `basis` | Births less deaths |
      |---|---|
      | `supplied_natural_change` | `natural_change`, if it has the period |
      | `derived_natural_change` | The folder's own for all twelve months: monthly or quarterly counts, or else a year's components spread by the seasons |
      | `extrapolated_natural_change` | For some of the months, the quarterly population's forecast, or before the first figures those of a year later. A warning gives the periods |
      | `no_natural_change` | None, so the UK-born and the total are null |

      **Table 4, from downloads alone** (`make test-real`). With the population for the year to June 2016, EMP06 of
      July 2021, the count of people and the mid-2020 and mid-2021 estimates, the year's change is, in thousands:

      | Quarter to | | 2020-03 | 2020-06 | 2020-09 | 2020-12 |
      |---|---|---|---|---|---|
      | Non-UK-born | Table 4 | 302 | 265 | 214 | 112 |
      | | Here | 305 | 226 | 209 | 134 |
      | UK-born | Table 4 | 96 | 34 | 16 | −2 |
      | | Here | 31 | 31 | 31 | 31 |
      | | With more births and deaths | 93 | 31 | 31 | 14 |
      | All | Table 4 | 398 | 298 | 230 | 110 |
      | | Here | 336 | 257 | 240 | 166 |
      | | With more births and deaths | 398 | 257 | 240 | 149 |

      The steady rate was chosen after trying year-by-year growth against Table 1's net migration, so this is no blind
      test.

      The UK-born differ for want of data. Those files hold births and deaths for one year only, that to June 2020,
      whose natural change was 31,490. So June agrees, and the other quarters repeat it and are labelled as
      extrapolated. It includes the deaths of spring 2020, which the year to March should not. The further rows add
      ONS's components for earlier years (MYEB3), its monthly deaths and Scotland's monthly births. March then agrees
      too. September and December stay about 15,000 high, and are still extrapolated, because none of the files has
      births in England and Wales after June 2020.
  - name: int_birth_group_steps
    config: {meta: {method: population_by_birth}}
    description: |
      One row per period with no known population, lowest area and country of birth, with the growth or natural change
      since a year before.

      A period is a rolling quarter, named by its last month, and its payroll count is the mean of its three months.
      Payroll nationality stands in for country of birth. For the EU-born and the non-EU-born:

      1. θ is year-on-year payroll growth, less that of UK nationals in the same area.
      2. γ₀ is the known population's growth in the base period, or its net migration over the population a year before.
      3. Growth in a later period is γ₀ + ½ (θ − θ₀). It multiplies the figure for a year earlier, known or estimated. A known
         figure always wins.

      Growth needs the same three months in both years, counted in the same unit. Where two downloads leave months
      out, or change between people and jobs, the periods that span the break have no growth, the chain stops there,
      and `labour_notes` says so.
  - name: int_population_by_birth
    config: {meta: {method: population_by_birth}, contract: {enforced: true}}
    description: |
      One row per period, lowest area and country of birth, with the known period that it is chained from, and the
      summed sizes of the changes in payroll growth on the way.

      The paper gives no interval, and its equation 12 names two errors: that of γ₀ and that of τ. Here each cause
      moves a figure by a share of it. Causes are independent, and one that areas share is summed over them before it
      is squared. The interval is 1.96 standard errors either way, in logs.

      | Cause | Standard error | Shared by |
      |---|---|---|
      | Sampling, in the known population that a figure starts from | Its `standard_error`, which ONS's download gives. Without one it is taken as exact, with a note | Nothing |
      | Sampling, in γ₀ | Those of its two populations, once for each year | Nothing |
      | Carrying a population to the base | 0.9% times the root of the years carried | A group's areas |
      | A γ₀ that is a carried trend | 0.9% for each year since the base | A group's areas |
      | The estimator | 0.6% for each year since the base, or its miss on the folder's own known populations if that is larger | A group's areas |
      | τ, which is uniform from −1 to 0 | 0.29 times the summed sizes of each year's θ − θ₀, or an earlier period's if that is larger | A group's areas |
      | Migration of the UK-born | 0.15% for each year since the base, and for the root of those carried | All areas |
      | An area's own course | 1.1% a year for the foreign-born and 0.4% for the UK-born, and less for an area that is most of the whole | Nothing |

      Where the carried UK-born are what is left of a total, they take the others' carrying errors with the opposite
      sign. The shares are in the seed `fitted_constants`, and were set on figures to mid-2020. The groups' sampling
      errors are taken as independent, which overstates the error of a total that the survey was weighted to.
    columns:
      - {name: period_end, data_type: date}
      - {name: area_code, data_type: varchar}
      - {name: country_of_birth, data_type: varchar}
      - {name: population, data_type: double}
      - {name: basis, data_type: varchar}
      - {name: chain_start, data_type: date}
      - {name: payroll_changes, data_type: double}
  - name: int_birth_group_errors
    config: {meta: {method: population_by_birth}}
    description: >
      The people by whom one standard error of each cause moves each row of int_population_by_birth. Rows with the same
      cause and shared_by move together, and all others are independent.
  - name: int_rti_predictions
    config: {meta: {method: population_by_birth}}
    description: |
      One row per model, estimator, coefficient, period, area (or all) and country of birth with net migration.

      **Evaluation.** Each year's estimated change starts from the known population a year earlier, which is what
      makes Table A1 linear in the coefficient. The fitted coefficient is a least squares slope through the origin. τ
      is the change in the b-ratio over the change in payroll growth, the reading that gives Table A3.2.
