"""Painters put shapes on a screen or a page."""
