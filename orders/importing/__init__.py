"""Imports order files. The stages, one module each:

bytes -> sheets (fleet.sheets, columns) -> table (table, line_items) -> values -> changes -> store

`service` runs them at one go, for the command. `wizard` has the steps that a user takes, and `execution`
does their work, in the request or in a worker.
"""
