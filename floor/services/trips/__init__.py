"""Trips, their routes, and what drivers' taps do."""
