"""Rules, scores and reports, all computed from a record alone."""
