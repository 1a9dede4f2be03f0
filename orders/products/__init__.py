"""The product list: its file, its pages, and the one service that changes it."""
