description: One row per quarter and lowest area, with its components of change.
codes: [area_code]
measures:
  births: Live births.
  deaths: Deaths.
  net_internal_migration: Moves in less moves out, within the country. Null when there is no source.
  net_international_migration: Immigrants less emigrants. Null when there is no source.
  other_change: What the components leave unexplained.
  revision: What a later edition added to the year's change, after its components were published.
