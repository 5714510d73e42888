"""The server that hosts exercises for stations."""
