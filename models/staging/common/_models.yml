models:
  - name: stg_accepted_findings
    config: {meta: {method: common}}
  - name: stg_area_changes
    config: {meta: {method: common}}
  - name: stg_areas
    config: {meta: {method: common}}
  - name: stg_edition_areas
    config: {meta: {method: common}}
  - name: stg_edition_components
    config: {meta: {method: common}}
  - name: stg_edition_population
    config: {meta: {method: common}}
  - name: stg_edition_totals
    config: {meta: {method: common}}
  - name: stg_input_methods
    config: {meta: {method: common}}
  - name: stg_reader_notes
    config: {meta: {method: common}}
