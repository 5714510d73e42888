"""A trainee's name, as reports and class lists keep it."""

import unicodedata

from simulator.errors import Refused

LONGEST_NAME = 100


def checked_name(name: str) -> str:
    name = unicodedata.normalize("NFC", " ".join(name.split()))
    if len(name) > LONGEST_NAME:
        raise Refused(f"A trainee's name is at most {LONGEST_NAME} characters long.")
    # Control characters, and bytes that a terminal could not decode, have no place in a report.
    return "".join(c for c in name if unicodedata.category(c) not in ("Cc", "Cs")) or "Trainee"
