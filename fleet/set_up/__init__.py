"""Regions, trucks and weekly capacities as spreadsheets, in and out."""
