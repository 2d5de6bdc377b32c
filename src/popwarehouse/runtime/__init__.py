"""What inputs and models need from the process and its surroundings. It knows nothing of either."""
