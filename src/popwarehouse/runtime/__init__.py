"""What Python models and the plugin need from the process."""
