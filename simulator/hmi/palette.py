"""Colours. The plant is grey and calm; bright colour means an alarm and nothing else."""

from simulator.core.declarations import Priority

GROUND = "#D5D5D5"
PANEL = "#F3F3F3"
WHITE = "#FFFFFF"
LINE = "#4A4A4A"
EDGE = "#A9A9A9"
GRID = "#DEDEDE"
INK = "#222222"
QUIET = "#5C5C5C"
DISABLED = "#9A9A9A"
VALUE = "#14306E"
STOPPED = "#8C8C8C"
BAND = "#BCCBDA"
SELECTED = "#34495E"
OIL = "#5B5348"
CRUDE = "#A39A8B"
WATER = "#9DB4C8"
WATER_LINE = "#5A7690"
GAS = "#E6EBEF"
ROCK = "#B9B4AA"
SHADE = "shade"
"""Not a colour: it darkens whatever lies under it. For screens only."""

ALARM = {Priority.HIGH: "#E5202A", Priority.MEDIUM: "#FF8A00", Priority.LOW: "#F5D90A"}
ON_ALARM = {Priority.HIGH: WHITE, Priority.MEDIUM: INK, Priority.LOW: INK}

PENS = ("#14306E", "#2E7D7A", "#7A4E8C", "#8A6A3B", "#4F86C6", "#55702F", "#8C4A5A", "#4A4A4A")
