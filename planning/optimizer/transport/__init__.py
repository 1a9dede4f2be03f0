"""On which truck each order travels."""
