"""What a cell of a class list holds, judged by its look."""

import re
import unicodedata

from instructor.roster.headings import plain
from instructor.storage.people import LONGEST_ID
from scenarios.names import checked_name
from simulator.errors import Refused, quoted

_SUMS = (
    "total|totals|totalt|grand total|sum|summe|gesamt|count|antall|anzahl|average|mean|"
    "gjennomsnitt|durchschnitt|moyenne|promedio|page|side|seite"
)
_REMARK = re.compile(
    rf"^({_SUMS})(\W*$|\W+\d)|^\d+ (students|trainees|rows|records|people|participants)\b|^# |"
    r"^(total|number of|end of)\s+\w|^(exported|generated|printed|downloaded|updated|created)\b|"
    r"\b(class list|roster|klasseliste|klassenliste)\b|\w: |:$|\d+[-./]\d+[-./]\d+",
    re.IGNORECASE,
)
_TITLE = re.compile(
    r"\b(class|list|course|group|section|students|trainees|training|report|semester|spring|autumn|"
    r"klasse|kurs|gruppe|liste|classe|lista|curso|grupo)\b",
    re.IGNORECASE,
)
_SUFFIXES = {"jr", "sr", "ii", "iii", "iv"}
_NOTHING = {"", "na", "none", "null", "tbd", "unknown"}
# What letters turn into in the wrong code page: signs, or UTF-8's two bytes as two letters.
_GARBLED = re.compile(
    r"[\ufffd\x80-\x9f¿¾¯†‡„ƒ‰¤¦§¶±¼½\u2039\u203a\u201a\u02c6\u02dc]|[ÃÂÅ][\xa1-\xbf…–]"
)
MOST_WORDS = 10


def is_email(text: str) -> bool:
    return len(text) < 255 and bool(re.fullmatch(r"[^@\s,;<>]+@[\w-]+(\.[\w-]+)+", text))


def is_code(text: str) -> bool:
    """Such as `00123` or `S-1042`."""
    return bool(re.fullmatch(r"[\w/-]{1,40}", text) and re.search(r"\d", text))


def is_remark(text: str) -> bool:
    """A title, a total or a footer."""
    return bool(_REMARK.search(text[:200]))


def is_name(text: str) -> bool:
    """Strict, for where no heading says that it is one."""
    signs = {c for c in text if unicodedata.category(c)[0] not in "LMZ"}
    words = text.split()
    sentence = len(words) > 3 and sum(word[0].isupper() for word in words) < 2
    fits = bool(plain(text)) and len(words) <= MOST_WORDS and signs <= set("-.,'’\xb4()\"")
    return fits and not (sentence or is_remark(text) or _TITLE.search(text))


def read_name(whole: str, first: str, last: str) -> str:
    """Given names first. With a column for one half only, `whole` is the other half or all."""
    if whole and (first or last) and not {*(first or last).split()} < {*re.split("[, ]+", whole)}:
        whole, first, last = "", first or whole, last or whole
    if re.search(r"\([^)]*,", whole[:200]):
        name = whole
    elif whole:
        parts = [part.strip() for part in whole.split(",")]
        suffixes = [part for part in parts[1:] if plain(part) in _SUFFIXES]
        given = [part for part in parts[1:] if part not in suffixes]
        name = " ".join([*given, parts[0], *suffixes])
    else:
        name = f"{first} {last}"
    if _GARBLED.search(name):
        raise Refused(f"{quoted(name)} has garbled letters. Save the file as UTF-8 or xlsx.")
    return checked_name(name) if plain(name) else ""


def read_identifier(text: str) -> str:
    """Text, with its zeros. A dash or the like is none."""
    text = " ".join("".join(c for c in text if c.isprintable() or c.isspace()).split())
    if re.fullmatch(r"\d([.,]\d+)?[eE]\+\d+", text):
        raise Refused(
            f"A spreadsheet has rounded the id to {quoted(text)}. Export the list again, or "
            "format that column as text."
        )
    if len(text) > LONGEST_ID:
        raise Refused(f"An id, login or email is at most {LONGEST_ID} characters long.")
    if plain(text) in _NOTHING or re.fullmatch(r"#[A-Z/0]+[!?]", text):
        return ""
    return re.sub(r"^(\d+)[.,]00?$", r"\1", text)
