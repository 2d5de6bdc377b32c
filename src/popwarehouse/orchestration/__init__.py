"""What one dbt command needs around it: its settings, its project, its warehouse and its session with the inputs."""
