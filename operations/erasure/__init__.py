"""Customers' personal data: finding it, and erasing it on request or when its time is up."""
