"""Faceplates, derived from the points, alarms and trips that each device declares."""
