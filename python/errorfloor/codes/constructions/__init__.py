"""Codes that a formula or a seed defines."""
