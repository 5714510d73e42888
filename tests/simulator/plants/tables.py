"""Reference results, computed apart from Shiftlab. Each file's first lines give its origin."""

import csv
from pathlib import Path


def reference_rows(name):
    lines = (Path(__file__).parent / "reference" / name).read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))
