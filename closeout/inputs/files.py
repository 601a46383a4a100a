"""From a path to text, whichever encoding it was saved in."""

import codecs
import gc
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from closeout.errors import InputError, Problem
from closeout.inputs import limits

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060"
_NOT_WESTERN = re.compile(r"\ufffd|[\xa1-\xff]{5}")
"""What another code page looks like when read as Windows-1252: an unassigned byte, or a word made of accents."""
_DOUBLE_BYTE = re.compile(rb"(?:[\x81-\x9f][\x40-\xfc]){2}")
"""Two characters of Shift-JIS. In Windows-1252 their first bytes are punctuation, which words do not alternate with."""
_RESAVE = "Save it again as UTF-8"


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            check_size(path.stat().st_size, str(path))
            content = file.read(limits.FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError(Problem("there is no such file", "Check the path", str(path))) from None
    except IsADirectoryError:
        raise InputError(Problem("this is a folder", "Name a file in it", str(path))) from None
    except (OSError, ValueError) as error:
        cause = f"it cannot be read ({getattr(error, 'strerror', None) or error})"
        raise InputError(Problem(cause, "Check the path and its permissions", str(path))) from None
    check_size(len(content), str(path))
    return content


def check_size(size: int, source: str) -> None:
    if size > limits.FILE_BYTES:
        cause = f"it is larger than the limit of {limits.FILE_BYTES / 2**20:,.0f} MiB"
        raise InputError(Problem(cause, "Split it, and load the parts one by one", source))


def decode(content: bytes, source: str) -> str:
    """Go by a byte-order mark or the zero bytes of UTF-16; failing those, try UTF-8 and then Windows-1252."""
    marked = _marked_encoding(content)
    try:
        text = content.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(marked or "utf-8", "replace").count("\n") + 1
        if marked or _mostly_utf8(content):
            cause = f"it is {(marked or 'utf-8').upper()}, but this line has bytes that are not"
            raise InputError(Problem(cause, "Retype the damaged character and save", f"{source}:{line}")) from None
        text = content.decode("cp1252", "replace")
        if _NOT_WESTERN.search(text) or _DOUBLE_BYTE.search(content):
            cause = "its encoding is not UTF-8, UTF-16 or Windows-1252"
            raise InputError(Problem(cause, _RESAVE, f"{source}:{line}")) from None
    text = text.rstrip("\x1a\x00")
    if "\x00" in text:
        line = text.count("\n", 0, text.index("\x00")) + 1
        raise InputError(Problem("it has a zero byte, which text does not", _RESAVE, f"{source}:{line}"))
    return visible(text)


def visible(text: str) -> str:
    """Drop zero-width characters and compose accents, so that ids that look the same are the same."""
    if text.isascii():
        return text
    for character in _INVISIBLE:
        text = text.replace(character, "")
    return unicodedata.normalize("NFC", text)


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:400]
    if start[1::2].count(0) > len(start) / 4:
        return "utf-16-le"
    if start[::2].count(0) > len(start) / 4:
        return "utf-16-be"
    return None


def _mostly_utf8(content: bytes) -> bool:
    """Reading such a file as Windows-1252, for the sake of a few stray bytes, would garble its sound characters."""
    text = content.decode("utf-8", "replace")
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return 2 * text.count("\ufffd") <= beyond_ascii


@contextmanager
def bulk_allocation() -> Iterator[None]:
    """Pause the cycle collector, which would otherwise scan a large table's rows over and over as it is built."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()
