"""Spreadsheets in and out: CSV, TSV and xlsx as people save them.

`reading.read_rows` finds the columns of a `header.Layout`; `cells`, `dates` and `hours` read the values.
`writing` makes files that read back unchanged.
"""
