"""Backups that do not depend on the kind of database: a zip of JSON lines, one file for each table."""
