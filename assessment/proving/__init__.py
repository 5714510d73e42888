"""The players with which a proof tries a scenario: those that cheat, and those that are sound."""
