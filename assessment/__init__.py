"""Scores and reports, from a record alone; and proofs, what-ifs and drafts, which play runs."""
