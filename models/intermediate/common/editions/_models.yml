models:
  - name: int_editions
    config: {meta: {method: common}}
    description: |
      One row per mid-year publication, ranked from the newest: by year, then one with ages before one without, a
      workbook before a series, the date on its cover, and the newer set of area codes.

      `population_official` holds each edition's figures as published. The models in
      `models/intermediate/common/editions` bring them together:

      - The newest edition wins for each area and year, and sets the geography.
      - If it restates an earlier year's total, that year's ages are adjusted to match, and
        are labelled `restated`.
      - Merged authorities are added up under their successor. Successors come from the seed `area_successors`, `area_changes`,
        matching names or matching totals. Failing those, ground is shared among the new areas of its county, region or country,
        with a warning. An authority that cannot be traced is an error.
      - Up to four years with totals and no ages are `bridged`. Quarters cannot be finalised across a longer gap, so they start
        after it. Earlier totals are still in the denominators and indicators.
      - Where a workbook gives no ages for some areas, their parent is read as a whole, or they become one area that is its
        remainder. Mid-2013's Northern Irish districts have no official codes, and are treated alike.

      The components in ONS's mid-2021 edition and Scotland's mid-2022 edition run from the census, and are not used.
  - name: int_edition_areas
    config: {meta: {method: common}}
    description: One row per edition and area, with the areas that contain it in that edition, nearest first.
  - name: int_area_successors
    config: {meta: {method: common}}
    description: One row per former code, with its latest successor that some edition lists.
  - name: int_edition_geography
    config: {meta: {method: common}}
    description: >
      One row per area that gets estimates. Each country is as its newest edition with ages has it, with any later
      mergers that another edition shows.
  - name: int_edition_successions
    config: {meta: {method: common}}
    description: >
      One row per edition and lowest area, with the current area that holds it, found by code, name or totals. Where
      there is none, `container` is the narrowest current area around it.
  - name: int_edition_transfers
    config: {meta: {method: common}}
    description: >
      One row per edition and lowest area. The areas of one transfer cover the same ground as its successors. It is
      inexact if a boundary moved, or if only their container shows where they went.
  - name: int_edition_shares
    config: {meta: {method: common}}
    description: One row per transfer with several successors, successor, sex and age, with the size by which it shares.
  - name: int_edition_ages
    config: {meta: {method: common}}
    description: One row per year, current area, sex and age, from the newest edition that has them.
  - name: int_edition_totals
    config: {meta: {method: common}}
    description: One row per year and current area, from the newest edition that has its total.
  - name: int_restated_years
    config: {meta: {method: common}}
    description: >
      One row per year and area that gets ages from an edition. Where a newer edition gives another total, the ages are
      restated: scaled to that total.
  - name: int_edition_notes
    config: {meta: {method: common}}
    description: One row per thing decided in bringing the editions together.
