"""The JSON forms of problems and plans, as docs/interfaces.md describes them."""
