"""In which window each order is picked: one independent problem for each area."""
