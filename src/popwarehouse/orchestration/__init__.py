"""What one dbt command needs around it: its settings, its project, its warehouse and its session with the inputs."""


class Refusal(Exception):
    """Why a command may not touch the warehouse."""
