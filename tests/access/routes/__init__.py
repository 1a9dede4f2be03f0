"""Each module's ROUTES gives, by route: its methods, who may use it, and what its address takes.

A module whose addresses take more has `arguments(known)`, which makes those things and names them.
"""
