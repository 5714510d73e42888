"""Read a user's file, however their editor encoded it."""

import codecs
import unicodedata
from pathlib import Path

from simulator.errors import BadFile

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, largest: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(largest + 1)
    except OSError as error:
        cause = "It is a folder." if path.is_dir() else f"It cannot be read: {error.strerror}."
        raise BadFile(str(path), cause) from None
    if len(data) > largest:
        raise BadFile(str(path), f"It is larger than the limit of {largest / 2**20:g} MB.")
    return data


def decode(data: bytes, name: str) -> str:
    """Take UTF-8, UTF-16 or Windows-1252, with or without a mark. Lines come out ending in LF."""
    encodings = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    if not encodings and b"\0" in data[:200]:
        # Latin letters in UTF-16 have a zero in every other byte.
        encodings = ["utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"]
    for encoding in encodings or ["utf-8-sig", "cp1252"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            text = text.rstrip("\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n")
            return unicodedata.normalize("NFC", text.replace("\r", "\n"))
    raise BadFile(name, "It is not text in UTF-8, UTF-16 or Windows-1252.")
