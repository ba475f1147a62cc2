"""A file's text, whichever way an editor or a spreadsheet saved it."""

import codecs
import re
import stat
import unicodedata
from pathlib import Path

from ..errors import TableError
from . import limits

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # starts with the mark of UTF-16, so it comes first
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_LINE_END = re.compile("\r\r\n|\r\n|\r")
_SPACE = re.compile("[\x0c\x85\xa0\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]")
# Any bytes pass for Windows-1252, but its text has no whole words outside ASCII and no pieces of UTF-8.
_OTHER_ENCODING = re.compile(rb"[\xa1-\xff]{4}|[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x89][\x80-\xbf]")


def read_text(path: Path) -> str:
    """The text with `\\n` for every line end, a plain space for every other space, and no invisible marks."""
    text = _decode(path, _read_bytes(path)).rstrip("\x1a")  # the end-of-file mark of DOS
    text = _INVISIBLE.sub("", _SPACE.sub(" ", _LINE_END.sub("\n", text)))
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise TableError(path, line, f"control character U+{ord(control[0]):04X}; a table is a plain text file")
    return text


def tidy(text: str) -> str:
    """Prose in one form, however its accents were composed."""
    return unicodedata.normalize("NFC", text.strip())


def _read_bytes(path: Path) -> bytes:
    try:
        if not stat.S_ISREG(path.stat().st_mode):
            raise TableError(path, None, "this is not a regular file")
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except TableError:
        raise
    except (OSError, ValueError) as error:
        raise TableError(path, None, f"cannot read the file: {getattr(error, 'strerror', error)}") from None
    if len(data) > limits.FILE_BYTES:
        raise TableError(path, None, f"the file is larger than the limit of {limits.FILE_BYTES} bytes")
    return data


def _decode(path: Path, data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_encoding(data)
    if encoding == "windows-1252" and (other := _OTHER_ENCODING.search(data)):
        line = data.count(b"\n", 0, other.start()) + 1
        raise TableError(path, line, "the file is neither all UTF-8 nor all Windows-1252; save it as UTF-8")
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise TableError(path, line, f"the text is not valid {encoding}; save the file as UTF-8") from None


def _unmarked_encoding(data: bytes) -> str:
    if data.count(0) > len(data) // 4:  # every ASCII character of UTF-16 has a zero byte
        return "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "windows-1252"
    return "utf-8"
