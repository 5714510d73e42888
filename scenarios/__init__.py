"""Scenario files, the running exercise and its record."""
