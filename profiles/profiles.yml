popwarehouse:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: "{{ env_var('POPWAREHOUSE_DB', '') or 'popwarehouse.duckdb' }}"
      threads: 4
      plugins:
        - module: popwarehouse.plugin
          alias: popwarehouse
          config:
            cache: "{{ env_var('POPWAREHOUSE_DB', '') or 'popwarehouse.duckdb' }}.cache"
      config_options:
        memory_limit: "{{ env_var('POPWAREHOUSE_MEMORY_LIMIT', '80%') }}"
        # No model depends on the order of rows, and keeping it costs memory on large records.
        preserve_insertion_order: false

    # A local session, for the record-level models only. docs/scale.md gives the profile for a cluster.
    spark:
      type: spark
      method: session
      host: localhost
      schema: popwarehouse
      threads: 2
      server_side_parameters:
        spark.master: local[*]
        spark.driver.bindAddress: 127.0.0.1
        spark.driver.host: 127.0.0.1
        spark.ui.enabled: "false"
        spark.sql.shuffle.partitions: "4"
        spark.sql.warehouse.dir: "{{ env_var('POPWAREHOUSE_SPARK_WAREHOUSE', 'target/spark') }}"
        spark.hadoop.javax.jdo.option.ConnectionURL: "jdbc:derby:{{ env_var('POPWAREHOUSE_SPARK_WAREHOUSE', 'target/spark') }}/metastore;create=true"
