"""Labels, their codes, and printed lists."""
