"""The panel beside the display, for all that belongs to the exercise and not to the plant."""
