"""The JSON forms of problems and plans, as docs/files.md describes them."""
