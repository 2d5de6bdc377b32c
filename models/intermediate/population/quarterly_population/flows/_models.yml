models:
  - name: int_known_flows
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: One row per frequency, period, lowest area, component and direction that has a figure.
    columns:
      - {name: periods_per_year, data_type: integer}
      - {name: period_end, data_type: date}
      - {name: area_code, data_type: varchar}
      - {name: component, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: people, data_type: double}
      - {name: status, data_type: varchar}
      - {name: basis, data_type: varchar}
      - {name: flow, data_type: varchar}
      - {name: census_base, data_type: integer}
      - {name: run, data_type: bigint}
  - name: int_seasonal_profile
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: |
      One row per series and calendar quarter. Shares sum to exactly 1.

      Annual figures are spread by `seasonal_profile`. Without it, areas with the UK's official codes use a built-in
      profile. Its deaths follow England and Wales's daily deaths in 2015 to 2017. Its other series are assumptions,
      set so that about half of a year's growth falls in July to September, as the paper reports.

      Other areas learn each flow's seasons from its last five whole years of quarters, or else have none. A note says
      which.
    columns:
      - {name: series, data_type: varchar}
      - {name: calendar_quarter, data_type: integer}
      - {name: share, data_type: double}
      - {name: basis, data_type: varchar}
  - name: int_flow_series
    config: {meta: {method: quarterly_population}}
    description: |
      One row per vintage and series, with the last period that the vintage knows.

      A series is one area, component and direction, after migrant switchers are subtracted. Up to three missing years
      are bridged by a straight line. History before a longer gap is left out, and a note says which was done.
      Standard errors are measured errors, and never less than a Poisson count's. After their first year, births,
      deaths and moves out follow the population.
  - name: int_flow_plan
    config: {meta: {method: quarterly_population}}
    description: One row per vintage, quarter and series in use, with its figure or the step to forecast.
  - name: int_forecast_history
    config: {meta: {method: quarterly_population}}
    description: One row per series to forecast and period of its latest unbroken run.
  - name: int_uncontrolled_flows
    config: {meta: {method: quarterly_population}}
    description: The plan's rows with forecasts filled in, annual figures spread over quarters, and a row for each flow with no source.
  - name: int_faded_flows
    config: {meta: {method: quarterly_population}}
    description: >
      The planned flows beside each area's usual growth, with a surge in immigration fading. `surge` is the part that fades,
      and only a pooled forecast under no control `is_free` to change.
  - name: int_settled_flows
    config: {meta: {method: quarterly_population}}
    description: >
      Those flows, with the free internal ones drawn towards each area's usual growth, and towards what any indicators show.
  - name: int_flow_overrides
    config: {meta: {method: quarterly_population}}
    description: One row per forecast that an override replaces.
  - name: int_internal_system
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: One row, saying whether internal migration must sum to zero.
    columns:
      - {name: areas, data_type: bigint}
      - {name: is_closed, data_type: boolean}
  - name: int_flows
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: |
      One row per vintage, quarter, lowest area, component and direction, after overrides and balancing.

      Each flow comes from the first of these that exists. `population_flows.basis` names it.

      | Basis | Status | Source |
      |---|---|---|
      | `occurrences`, `supplied`, `asylum_applications` | As supplied | The quarter's own figure |
      | `scaled_registrations` | provisional | The estimators below |
      | `scaled_on_other_season`, `unscaled_registrations` | provisional | Their fallbacks |
      | `part_quarter` | provisional | One or two months, completed |
      | `monthly_download` | provisional | A publisher's monthly births or deaths |
      | `annual_total` | provisional | The year's total times the seasonal profile |
      | `admin_estimates`, `admin_estimates_by_population` | As estimated | The migration estimates, when `migration_flows` has no international component |
      | `flow_controls`, `official_migration` | provisional | A share of a control. It also scales the provisional rows above |
      | `flow_controls_assumed` | forecast | A share of a control for months that no data have reached |
      | `flow_controls_forecast`, `official_migration_forecast` | forecast | A share of the control's latest year, carried on |
      | `override` | forecast | `forecast_overrides` |
      | `quarterly_forecast`, `annual_forecast` | forecast | Whichever series has the fresher data |
      | `implied_by_base` | forecast | Births from the population aged 0; deaths from mortality rates |
      | `unknown` | forecast | Migration is null, and `other_change` stands in for it |

      A whole year of monthly births or deaths is scaled to the final annual figure, where there is one. Your own
      quarterly figures stand as they are. Either way, a warning gives both totals if they differ by over 5% and by at
      least 10 people.

      With migration unknown, `other_change` is what the other flows left unexplained of the latest year's official
      growth. A flow with no figures for that year is taken to have been as it is now. Totals that are years apart
      give their average growth a year. The step at a rebasing is not growth, so the year before it serves. With no
      official growth at all, the unknown migration adds nobody.

      In a closed system, internal forecasts move in proportion to their variances until net flows sum to zero. No
      flow goes below zero, and data and overrides do not move.
    data_tests:
      - unique_key:
          name: int_flows_key
          arguments:
            columns: [data_to, quarter_end, area_code, component, direction]
    columns:
      - {name: data_to, data_type: date}
      - {name: quarter_end, data_type: date}
      - {name: area_code, data_type: varchar}
      - {name: flow, data_type: varchar}
      - {name: component, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: people, data_type: double}
      - {name: standard_error, data_type: double}
      - {name: status, data_type: varchar}
      - {name: basis, data_type: varchar}
      - {name: reason, data_type: varchar}
      - {name: last_period, data_type: date}
      - {name: control_area, data_type: varchar}
      - {name: control_component, data_type: varchar}
      - {name: control_share, data_type: double}
      - {name: unknown_net, data_type: double}
      - {name: balancing_adjustment, data_type: double}
      - {name: is_known, data_type: boolean}
      - {name: responsive_people, data_type: double}
  - name: int_admin_flows
    config: {meta: {method: quarterly_population}}
    description: One row per quarter, lowest area and direction, when no international flows are supplied.
