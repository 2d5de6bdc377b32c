# Written by `make docs` from src/popwarehouse/inputs/declared.
sources:
- name: inputs
  config:
    meta:
      plugin: popwarehouse
  tables:
  - name: areas
    description: The areas and how they nest. Derived from ONS mid-year workbooks when those are supplied.
  - name: area_changes
    description: Areas that were recoded or merged. Figures under an old code that `areas` does not list are added
      to the new one.
  - name: mid_year_estimates
    description: The official population by sex and single year of age. Read from ONS mid-year workbooks too.
  - name: mid_year_totals
    description: Official totals without age or sex. Where components of change are unknown, the latest growth stands
      in for them. Read from ONS mid-year workbooks and the MYEB3 series too.
  - name: births
    description: Live births by the mother's usual residence.
  - name: deaths
    description: Final counts of deaths by usual residence. Give one of the two age columns.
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
  - name: seasonal_profile
    description: How annual components are spread over quarters. A series that is left out keeps the built-in profile.
  - name: life_table
    description: Death rates, used to give ages to deaths that have none. Read from the ONS national life tables
      workbook too.
  - name: rti_employees
    description: Payroll counts by nationality. Read from HMRC's workbooks of payrolled employees or employments
      too.
  - name: rti_area_groups
    description: Areas of `rti_employees` whose growth is pooled. Replaces the built-in six areas of the UK.
  - name: population_by_birth
    description: Known populations by country of birth, for at least the base period and the year before it.
  - name: net_migration_by_birth
    description: Long-term net migration over twelve months, for the areas of `population_by_birth`. The benchmark
      of the evaluation, and the base growth when `rti_base_growth` is `net_migration`.
  - name: natural_change
    description: Births less deaths of the UK-born over twelve months, for the areas of `population_by_birth`. Without
      it, the quarterly population's births and deaths are used.
  - name: lfs_responses
    description: One row per person in a responding household. The survey's own variable names and codes are accepted.
  - name: lfs_controls
    description: Totals that the weights must meet. Each covers the people who match its filled cells. A period
      with no row here gets derived controls.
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
  - name: input_methods
    description: Each method, and whether its lead input is in the folder.
  - name: reader_notes
    description: What was decided while the files were read.
