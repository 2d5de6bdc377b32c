# The type string is one that both DuckDB and Spark know.
seeds:
  - name: nationalities
    description: >
      One row per spelling of a nationality, in lower case with underscores: ISO 3166 codes and names, and the Home
      Office's names. eu is ONS's EU+, with Iceland, Liechtenstein, Norway and Switzerland. A group has no country.
    config:
      meta: {method: record_codes}
      column_types: {code: string, country: string, nationality: string}
  - name: visa_routes
    description: >
      One row per spelling of a visa route, with its reason for migration. Leave for a visit, for transit, or for work
      or study that cannot last a year is out_of_scope.
    config:
      meta: {method: record_codes}
      column_types: {code: string, reason: string}
