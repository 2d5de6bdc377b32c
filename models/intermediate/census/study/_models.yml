models:
  - name: int_ls_censuses
    description: >
      One row per census in the member records, when there is no ls_counts. It stops the build on a faulty record.
  - name: int_ls_member_cohorts
    description: One row per member, with the cohort that gives their age at every census. Confidential.
  - name: int_ls_member_decades
    description: >
      One row per member and decade, with how they entered it and whether they left or were found. Confidential.
  - name: int_ls_member_counts
    description: One row per census, sex and age group, counted from member-level records when there is no ls_counts.
  - name: int_ls_counts
    description: One row per census from the base decade's start, sex and age group, with incomplete exits scaled up.
  - name: int_ls_cells
    description: One row per decade, sex and age group, with its entrants at risk and the base decade's rates.
  - name: int_ls_attrition
    description: The rows of int_ls_cells, with the members expected and the implied response rate.
