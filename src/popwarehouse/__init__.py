"""Population statistics between censuses: the Python half of the dbt project."""
