"""Displays as data, turned into shapes that any painter can draw."""
