"""The schema that holds a target's inputs."""

from duckdb import DuckDBPyConnection

# dbt allows no macro in a source's YAML, so this repeats the rule in macros/build/generate_schema_name.sql.
SOURCE_SCHEMA = (
    "{{ 'inputs' if target.type != 'duckdb' or target.schema | lower == 'main' "
    "or target.name in ([var('production_target')] if var('production_target', none) else ['duckdb', 'prod']) "
    "else modules.re.sub('[^a-z0-9]', '_', target.schema | lower) ~ '_inputs' }}"
)


def use_input_schema(connection: DuckDBPyConnection, schema: str) -> DuckDBPyConnection:
    return connection.execute("set variable input_schema = ?", [schema])


def input_schema(connection: DuckDBPyConnection) -> str:
    return connection.sql("select coalesce(getvariable('input_schema'), 'inputs')").fetchall()[0][0]
