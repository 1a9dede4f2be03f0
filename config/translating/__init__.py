"""Keeps the catalogues in step with the source, for `scripts/translate` and the tests.

It needs polib, but not GNU gettext, so it runs wherever the tests do.
"""
