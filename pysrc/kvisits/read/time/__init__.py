"""Read times and rates, and turn them into slots."""
