"""Imports order files. `service.import_orders` runs the stages, one module each:

bytes (decoding) -> table (delimited, workbook) -> columns -> values -> changes -> store
"""
