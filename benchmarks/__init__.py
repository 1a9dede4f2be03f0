"""Measures Crateplan's optimizer beside the paper's model. Run it with scripts/benchmark."""
