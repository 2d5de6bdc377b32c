"""Step 5: Great Expectations, and the checks across rows and inputs."""
