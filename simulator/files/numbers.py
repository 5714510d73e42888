"""Numbers as people type them, with a decimal point or a decimal comma."""

import re
from typing import Literal

from simulator.errors import Refused, quoted

MISSING = ("", "-", "–", "na", "n/a", "#n/a", "nan", "null", "none")
"""What tables have in place of a value."""

DecimalMark = Literal[".", ","]

_SPACED_THOUSANDS = re.compile(r"(?<=\d)[ \u00a0\u202f\u2009'’](?=\d{3}(?!\d))")
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_FORMS: dict[DecimalMark, re.Pattern[str]] = {
    ".": re.compile(r"[+-]?((\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?|\.\d+)([eE][+-]?\d+)?"),
    ",": re.compile(r"[+-]?((\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?|,\d+)([eE][+-]?\d+)?"),
}


def _tidy(text: str) -> str:
    return _SPACED_THOUSANDS.sub("", text.strip().replace("−", "-"))


def possible_marks(text: str) -> list[DecimalMark]:
    """The decimal marks under which `text` is a number. Empty if it is none."""
    return [mark for mark, form in _FORMS.items() if form.fullmatch(_tidy(text))]


def read_number(text: str, mark: DecimalMark | None = None) -> float:
    """`mark` settles what `8,000` or `8.000` means. Without it, they are refused."""
    tidy, marks = _tidy(text), possible_marks(text)
    if not marks:
        raise Refused(f"{quoted(text)} is not a number.")
    if _AMBIGUOUS.fullmatch(tidy):
        if mark is None:
            whole, rest = re.split("[.,]", tidy)
            raise Refused(
                f"{quoted(text)} can be read two ways. Write {whole}{rest} for thousands, "
                f"or {tidy}0 for a decimal."
            )
        marks = [mark]
    thousands = "," if marks[0] == "." else "."
    return float(tidy.replace(thousands, "").replace(",", "."))


def read_typed_number(text: str) -> float:
    """For a keyboard entry. Displays use the decimal point, so only `8,000` is in doubt."""
    return read_number(text, None if "," in text else ".")
