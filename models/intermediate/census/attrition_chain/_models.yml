models:
  - name: int_ls_censuses
    config: {meta: {method: attrition_chain}}
    description: >
      One row per census in the member records, when there is no ls_counts. It stops the build on a faulty record.
  - name: int_ls_member_cohorts
    config: {meta: {method: attrition_chain}}
    description: One row per member, with the cohort that gives their age at every census. Confidential.
  - name: int_ls_member_decades
    config: {meta: {method: attrition_chain}}
    description: >
      One row per member and decade, with how they entered it and whether they left or were found. Confidential.
  - name: int_ls_member_counts
    config: {meta: {method: attrition_chain}}
    description: |
      One row per census, sex and age group, counted from member-level records when there is no ls_counts.

      ### Member-level records

      From `ls_events`, SQL derives the same counts:

      - A member exits if their last move in the decade is a death or emigration and the census does not find them.
      - Leaving and returning within a decade is no event. Returning in a later one is an immigration.
      - As in Annex A, exits count only for the decade's entrants and for members found at the previous census.
      - Age is set at a member's first census and then rises by whole years, so a moving census day splits no cohort.
        Where a rounded date of birth and the member's events fall on different sides of a census, the events decide.
      - Events before the base decade are ignored.
  - name: int_ls_counts
    config: {meta: {method: attrition_chain}}
    description: |
      One row per census from the base decade's start, sex and age group, with incomplete exits scaled up.

      Entries are not scaled, because a member whose entry is unrecorded is first found at the census, and so is in
      neither found nor expected.
  - name: int_ls_cells
    config: {meta: {method: attrition_chain}, contract: {enforced: true}}
    description: |
      One row per decade, sex and age group, with its entrants at risk and the base decade's rates.

      ### Attrition by entrant group

      Figure 2 has a panel each for members found at the census before, births and immigrants.
      `census_attrition_by_group` gives three rates for each, in every decade. They are equal in the base decade.

      | Rate | Meaning |
      |---|---|
      | `modelled_rate` | The base decade's. For all ages together it moves with the members' ages |
      | `not_found_rate` | That attrition and the implied non-response together. Counts do not say which group a found member is from, so each group takes the response of its sex and age |
      | `counted_rate` | The share of the group that the census did not find. It needs `ls_events`, or the `_lost` columns of `ls_counts` for that decade. Exits that are yet to be recorded are taken off |
    columns:
      - {name: run, data_type: integer}
      - {name: census_year, data_type: integer}
      - {name: sex, data_type: varchar}
      - {name: age_from, data_type: integer}
      - {name: counts_source, data_type: varchar}
      - {name: share_of_exits, data_type: double}
      - {name: found, data_type: double}
      - {name: first_found, data_type: double}
      - {name: immigrants, data_type: double}
      - {name: births, data_type: double}
      - {name: continuing_lost, data_type: double}
      - {name: immigrants_lost, data_type: double}
      - {name: births_lost, data_type: double}
      - {name: continuing_exits, data_type: double}
      - {name: first_found_exits, data_type: double}
      - {name: immigrant_exits, data_type: double}
      - {name: birth_exits, data_type: double}
      - {name: has_losses, data_type: boolean}
      - {name: is_base, data_type: boolean}
      - {name: opening_members, data_type: double}
      - {name: first_found_at_risk, data_type: double}
      - {name: immigrants_at_risk, data_type: double}
      - {name: births_at_risk, data_type: double}
      - {name: continuing_rate, data_type: double}
      - {name: immigrant_rate, data_type: double}
      - {name: birth_rate, data_type: double}
  - name: int_ls_attrition
    config: {meta: {method: attrition_chain}, contract: {enforced: true}}
    description: |
      The rows of int_ls_cells, with the members expected and the implied response rate.

      | At risk in a decade | Less | Rate from the base decade |
      |---|---|---|
      | Members expected at the previous census | `continuing_exits` | Continuing |
      | Members first found there | `first_found_exits` | Continuing |
      | Immigrants | `immigrant_exits` | Immigrants |
      | Births | `birth_exits` | Births |

      Expected members are those at risk less attrition, and the implied response rate is found over expected.

      Annex A does not age its members. Here each age group comes from the one ten years younger, the open group pools
      those that reach it, and rates belong to the age at the decade's end. Its misprints are read as follows: the
      total for 2001 to 2011 keeps every term, and the general formula uses the base decade's rates for immigrants and
      births.
    columns:
      - {name: run, data_type: integer}
      - {name: census_year, data_type: integer}
      - {name: sex, data_type: varchar}
      - {name: age_from, data_type: integer}
      - {name: counts_source, data_type: varchar}
      - {name: share_of_exits, data_type: double}
      - {name: found, data_type: double}
      - {name: first_found, data_type: double}
      - {name: immigrants, data_type: double}
      - {name: births, data_type: double}
      - {name: continuing_lost, data_type: double}
      - {name: immigrants_lost, data_type: double}
      - {name: births_lost, data_type: double}
      - {name: continuing_exits, data_type: double}
      - {name: first_found_exits, data_type: double}
      - {name: immigrant_exits, data_type: double}
      - {name: birth_exits, data_type: double}
      - {name: has_losses, data_type: boolean}
      - {name: is_base, data_type: boolean}
      - {name: opening_members, data_type: double}
      - {name: first_found_at_risk, data_type: double}
      - {name: immigrants_at_risk, data_type: double}
      - {name: births_at_risk, data_type: double}
      - {name: continuing_rate, data_type: double}
      - {name: immigrant_rate, data_type: double}
      - {name: birth_rate, data_type: double}
      - {name: continuing_at_risk, data_type: double}
      - {name: expected_members, data_type: double}
      - {name: implied_response_rate, data_type: double}
