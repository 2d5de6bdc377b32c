popwarehouse:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: "{{ env_var('POPWAREHOUSE_DB', '') or 'popwarehouse.duckdb' }}"
      threads: 2
      plugins:
        - module: popwarehouse.plugin
          alias: popwarehouse
          config:
            inputs: "{{ env_var('POPWAREHOUSE_INPUTS', '') | as_text }}"
