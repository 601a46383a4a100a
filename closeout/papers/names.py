"""File names that are safe and distinct on every system, whatever an id holds."""

import re
from hashlib import sha256

_PLAIN = re.compile(r"[A-Z0-9][A-Z0-9_-]{0,39}")
_DEVICE = re.compile(r"CON|PRN|AUX|NUL|(COM|LPT)[0-9]")


def file_name(name: str) -> str:
    """An id in capitals stands as it is. Any other gains a digest, since some systems ignore case."""
    if _PLAIN.fullmatch(name) and not _DEVICE.fullmatch(name):
        return name
    stem = re.sub(r"[^A-Za-z0-9]+", "-", name).strip("-")[:40] or "id"
    return f"{stem}+{sha256(name.encode()).hexdigest()[:16]}"
