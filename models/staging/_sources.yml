# Written by `make docs` from src/popwarehouse/inputs/declared.
sources:
- name: inputs
  schema: '{{ ''inputs'' if target.type != ''duckdb'' or target.schema | lower == ''main'' or target.name in ([var(''production_target'')]
    if var(''production_target'', none) else [''duckdb'', ''prod'']) else modules.re.sub(''[^a-z0-9]'', ''_'', target.schema
    | lower) ~ ''_inputs'' }}'
  config:
    meta:
      plugin: popwarehouse
  tables:
  - name: areas
    description: The areas and how they nest. Derived from ONS mid-year workbooks when those are supplied.
  - name: area_changes
    description: Areas that were recoded or merged. Figures under an old code that `areas` does not list are added
      to the new one.
  - name: area_groups
    description: Other geographies to give denominators for, such as health boards. ONS's lookup files add to it.
  - name: accepted_findings
    description: Rows of `quality_findings` that you know to be real. An accepted error no longer stops the build.
  - name: mid_year_estimates
    description: The official population by sex and single year of age. Read from ONS mid-year workbooks too.
  - name: mid_year_totals
    description: Official totals without age or sex, for any years. Where components of change are unknown, the
      latest growth stands in for them. Read from ONS mid-year workbooks and the MYEB3 series too.
  - name: births
    description: Live births by the mother's usual residence, by quarter or by month.
  - name: deaths
    description: Final counts of deaths by usual residence. By quarter or by month, with at most one of the two
      age columns.
  - name: death_registrations
    description: Deaths by quarter of registration, for quarters that have no final count yet and the same quarters
      a year before.
  - name: migration_flows
    description: Long-term migration by quarter. Each component may end in a different quarter, and is forecast
      from there. The components other than `internal` must together be the whole of international migration.
  - name: annual_components
    description: Components of change for each year to 30 June. Read from ONS mid-year workbooks and the MYEB3 series
      too.
  - name: asylum_applications
    description: National asylum figures. They extend the `asylum` component of `migration_flows`, or supply it.
  - name: asylum_shares
    description: Each area's share of the national asylum flows. Shares sum to less than 1 where the areas are part
      of the nation.
  - name: forecast_overrides
    description: Changes to migration forecasts for a known event. Fill `count` or `adjustment`. A figure for a
      parent area is shared among its parts in proportion to their forecasts.
  - name: flow_controls
    description: A flow's total for any area and run of months. After the latest mid-year estimate, the area's parts
      are scaled to it. Runs may overlap, as rolling years do.
  - name: seasonal_profile
    description: How annual components are spread over quarters. A series that is left out keeps its [default](population.md#seasons).
  - name: life_table
    description: Death rates, used to give ages to deaths that have none. Tables for years after the latest estimate
      set how the rates change. Read from the ONS national life tables workbook too.
  - name: age_bands
    description: The bands to give denominators for, in place of the usual ones. They may overlap.
  - name: projection_scenarios
    description: Your own [scenarios](projections.md#your-own-scenarios). Each row changes one of the principal
      projection's assumptions. Fill one of `factor`, `count`, `adjustment` and `total_fertility_rate`.
  - name: planned_dwellings
    description: All the building that an area expects, for the [housing-led scenario](projections.md#a-housing-led-scenario).
      A year with no row keeps the area's past rate.
  - name: completed_dwellings
    description: Past building, against which `planned_dwellings` is measured. Read from MHCLG's Live Table 122
      too.
  - name: local_indicators
    description: Counts of homes, employees or anything else that follows the population, for a [second opinion](cross-check.md)
      on the official estimates. Read from HMRC's payrolled employees by local authority and MHCLG's Live Table
      125 too.
  - name: census_errors
    description: The census's own error in each area. An area that is left out takes the var `census_error`.
  - name: admin_population
    description: Population counted from administrative records, with the census's figures beside it in a census
      year.
  - name: account_stocks
    description: Independent measures of the mid-year population. A source need not cover every year.
  - name: account_flows
    description: Births, deaths, and all moves into and out of each area, by cohort.
  - name: small_area_estimates
    description: The published population of wards, neighbourhoods or other areas that together make up an authority,
      for one year or more. ONS's workbooks for LSOAs, MSOAs and wards are read too.
  - name: small_area_changes
    description: How an older set of small areas overlaps a newer one. Read from ONS's lookup between the LSOAs
      of 2011 and 2021 too.
  - name: deprivation
    description: Small areas' ranks in an index of deprivation. Read from MHCLG's English indices of deprivation
      too.
  - name: communal_population
    description: People in halls, prisons, barracks, boarding schools and care homes, who are [replaced in place](small-areas.md#communal-establishments).
      Each figure stands until a later row for its area, sex and age changes it.
  - name: derived_rates
    description: Anything that is people by sex and age times a rate, such as pupils, workers or people with a condition,
      for the [derived forecasts](derived.md#your-own-measures). Each row fills `rate` or `count`.
  - name: household_counts
    description: The households to which [their forecast](derived.md#households-and-dwellings) is scaled. Read from
      the census table TS041 too.
  - name: vacancy
    description: The dwellings that hold no household, for [dwellings needed](derived.md#households-and-dwellings).
      Each row fills `vacancy_rate`, or else `dwellings` and `year`. The smallest area's latest row wins.
  - name: visas
    description: Visas and other leave to stay.
  - name: border_crossings
    description: Arrivals and departures of people with visas.
  - name: linked_identifiers
    description: Identifiers in `visas` and `border_crossings` that belong to one person, such as a second passport's,
      and the days on which people became citizens. See [second passports](migration.md#second-passports-and-new-citizens).
  - name: rapid_registrations
    description: Registrations from abroad for a National Insurance number. Those of UK nationals are not used.
  - name: rapid_activity
    description: Weeks of tax and benefit activity. A person with no row for a year had no activity in it.
  - name: record_codes
    description: Your own spellings of nationalities and visa routes. They add to the [built-in ones](migration.md#codes),
      and override them.
  - name: unrecorded_migrants
    description: Long-term asylum seekers and resettled refugees who are not in `visas`. They are added to the border's
      estimates.
  - name: ips_monthly
    description: The passenger survey's estimates of long-term migration. A month that is blank or absent was not
      surveyed.
  - name: ips_ages
    description: The passenger survey's migrants under and over 16, for the under-16 adjustment. Years may be missing.
  - name: student_enrolments
    description: Students from abroad on courses of a year or more. A year that is missing takes the nearest year's
      figures.
  - name: student_employment
    description: Students linked to payroll records, for the years in which that was done.
  - name: migration_proportions
    description: Proportions for the [adjustments](migration.md#adjustments). They replace those estimated from
      the data.
  - name: migration_margins
    description: Distributions of migrants, for breakdowns that a source lacks. Rows that fill the same columns
      form one margin. Only its shares are used.
  - name: border_monthly
    description: Timely indicators of migration, such as visa holders' crossings. Read from Stats NZ's passenger
      movements too.
  - name: travel_modes
    description: Passengers by air and by sea or tunnel, from the last normal month on.
  - name: ssm_links
    description: 'Your own [scenarios](state-space.md#scenarios): which indicator''s level shocks drive which group,
      and when.'
  - name: ssm_outliers
    description: Months that a scenario treats as missing, and [your corrections](state-space.md#overrides) to what
      it finds.
  - name: ssm_votes
    description: Experts' views of the scenarios, round by round. Only counts reach a mart.
  - name: border_persons
    description: Who the people in `visas` are. Only the linkage reads this.
  - name: rapid_persons
    description: Who the people in `rapid_registrations` are. Only the linkage reads this.
  - name: person_links
    description: Links made elsewhere. They replace the built-in linkage.
  - name: benchmark_sample
    description: The true values for a simple random sample of a source's people. A blank was not checked.
  - name: arrival_indicators
    description: Three or more records of when each person arrived, such as a reported date, a first payslip and
      a doctor's list.
  - name: record_aggregates
    description: Counts written by the [Spark target](scale.md#spark). It is not meant to be made by hand.
  - name: rti_employees
    description: Payroll counts by nationality. Read from HMRC's workbooks of payrolled employees or employments
      too.
  - name: rti_area_groups
    description: Areas of `rti_employees` whose growth is pooled. Replaces the built-in six areas of the UK.
  - name: population_by_birth
    description: Known populations by country of birth, for at least the base period and the year before it, unless
      `employment_by_birth` can carry them there. Read from ONS's population by country of birth and nationality
      too.
  - name: employment_by_birth
    description: National employment by country of birth, whose growth carries `population_by_birth` to the base
      period. It is also set beside payroll growth. Read from ONS's table EMP06 too.
  - name: net_migration_by_birth
    description: Long-term net migration over twelve months, for the areas of `population_by_birth`. The benchmark
      of the evaluation, and the base growth when `rti_base_growth` is `net_migration`.
  - name: natural_change
    description: Births less deaths of the UK-born over twelve months, for the areas of `population_by_birth`. Without
      it, the quarterly population's births and deaths are used.
  - name: lfs_responses
    description: One row per respondent. The Labour Force Survey's own file names, variables and codes are accepted.
      Any other column is read only if `lfs_controls`, `survey_design` or `survey_measures` names it.
  - name: lfs_controls
    description: Totals that the weights must meet. Each covers the people who match its filled cells. Any other
      column of the responses may be added, under its own name and codes. A period with no row here gets derived
      controls.
  - name: survey_design
    description: The parts that columns of `lfs_responses` play, under their own names. Several columns in one role
      are crossed.
  - name: survey_measures
    description: What `survey_estimates` holds, in place of the six default measures. One row per measure and breakdown.
  - name: tenure_shares
    description: The population's split by tenure, for derived controls.
  - name: lfs_issued_sample
    description: Every eligible household that was approached. One responded if `lfs_responses` holds it.
  - name: neighbourhoods
    description: Census characteristics of small areas, which predict response. Give a category as a 0 or 1 for
      each class.
  - name: ls_counts
    description: Members of a longitudinal study at each census, with the events of the decade before it. The first
      census needs only `found`.
  - name: ls_events
    description: One row per member of a longitudinal study and event. Used when `ls_counts` is absent.
  - name: census_population
    description: The national census count and estimate. Without it, `census_estimates` is summed, if that has `counted`.
  - name: census_estimates
    description: The census by area and single year of age, for the whole nation. Read from Census 2021 table TS009
      too.
  - name: ls_earlier_run
    description: Sex ratios to compare with this build's, such as an earlier export of `census_sex_ratio_adjustment`.
  - name: birth_sex_ratios
    description: The sex ratio at birth. Read from Table 1 of ONS's birth summary tables too.
  - name: population_stocks
    description: National populations from any other sources or countries, whose sex ratios are set beside the census's.
  - name: migration_by_age
    description: Measured international migration. Flows named after a stock, such as `mid_year_estimates`, are
      those built into it.
  - name: cohort_deaths
    description: National deaths, for the net migration that two stocks imply. Without it they come from `life_table`.
  - name: deaths_by_age
    description: A long series of national deaths, which with `population_history` gives past death rates. Read
      from ONS's deaths registered in England and Wales too.
  - name: population_history
    description: A long series of mid-year populations, for the territory of `deaths_by_age`. Its young children
      stand in for missing sex ratios at birth. Read from ONS's long series for England and Wales too.
  - name: edition_areas
    description: The areas of each mid-year publication.
  - name: edition_population
    description: Each publication's population by sex and single age, for all its areas.
  - name: edition_totals
    description: Each publication's totals for its lowest areas.
  - name: edition_components
    description: Each publication's components of change for its lowest areas.
  - name: edition_intervals
    description: Each publication's own 95% intervals for its totals, for areas at any level.
  - name: monthly_events
    description: Births and deaths by month and area, under each publisher's own codes or names.
  - name: official_migration
    description: ONS's long-term international migration for the UK, as each publication gave it.
  - name: official_migration_ages
    description: The sex and age of the UK's long-term migrants, as each of ONS's publications gave them.
  - name: national_projections
    description: ONS's national projections with their assumptions, in the units of each workbook.
  - name: subnational_projections
    description: ONS's subnational projections, by single year of age.
  - name: small_area_sheets
    description: ONS's estimates for small areas, with all of an area's ages in one row. A row for each would make
      twenty million.
  - name: household_projections
    description: ONS's household projections.
  - name: input_methods
    description: Each method, and whether its lead input is in the folder.
  - name: reader_notes
    description: What was decided while the files were read.
