"""Copies: the layouts of holdings fields, and how they add up. See docs/reference/mapping.md."""
