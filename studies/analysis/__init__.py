"""What-ifs on plain data. Nothing here touches the database, so the command and the worker share it.

`sweep` plans a study's variants and keeps numbers. `kinds` turns those into words, in the reader's language.
"""
