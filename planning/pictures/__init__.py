"""Lays a stored plan out for the templates that draw it."""
