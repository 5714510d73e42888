"""Pieces of equipment that plants share, each with its own faults."""
