"""Rosters, pick lists, and what pickers' taps do."""
