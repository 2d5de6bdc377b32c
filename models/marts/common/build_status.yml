models:
  - name: build_status
    config: {meta: {method: common}}
    description: One row per method, with what the latest build did about it.
    data_tests:
      - unique_key:
          name: build_status_key
          arguments:
            columns: [method]
    columns:
      - name: method
        data_type: varchar
        description: The method.
        config: {meta: {unit: label}}
      - name: subject
        data_type: varchar
        description: The subject that it belongs to, which is also its dbt tag.
        config: {meta: {unit: label}}
      - name: status
        data_type: varchar
        description: >
          built; skipped, for want of its lead input; failed, so its tables may be out of date; or incomplete, when the
          build selected only some of the subject's marts, or was retried after other inputs or settings had changed.
        config: {meta: {unit: label}}
      - name: lead_input
        data_type: varchar
        description: The input without which the method is skipped.
        config: {meta: {unit: label}}
      - name: has_lead_input
        data_type: boolean
        description: Whether that input is in the folder.
        config: {meta: {unit: flag}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
