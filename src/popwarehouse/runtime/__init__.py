"""What models, the plugin and commands need from the process and its surroundings."""
