"""Imports order files. The stages:

1. Bytes to a table: `fleet.sheets`, `columns` and `table`; for a shop's export also `line_items`,
   `numbered_items` and `boxes`. `reading` does them in turn.
2. Cells to values: `cells`, `values` and the two vocabularies.
3. Values against the stored orders: `booker`, `changes` and `checking`.
4. `store`, the only stage that writes.

`service` runs them at one go, for the command. `wizard` has the steps that a user takes, `execution` does
their work in the request or in a worker, and `report`, `rest` and `records` keep what it found.
"""
