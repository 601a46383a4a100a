"""A cache of a book's state, so that a command need not read a long journal from its start.

A snapshot is never evidence. It serves only the code that wrote it, and any doubt about one means reading the
journal instead.
"""

import io
import pickle
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

import pydantic

_PLAIN = {
    *(("datetime", name) for name in ("date", "datetime", "timedelta", "timezone")),
    ("decimal", "Decimal"),
    ("fractions", "Fraction"),
    ("closeout.money", "Amount"),
}
_MODELS = ("closeout.model.", "closeout.rulebooks.", "closeout.rules.")


@cache
def code_version() -> str:
    """A digest of the code that gives a state its shape."""
    root, digest = Path(__file__).parent.parent, sha256(pydantic.VERSION.encode())
    for package in ("model", "rules", "rulebooks", "journal"):
        for path in sorted((root / package).rglob("*.py")):
            digest.update(path.read_bytes())
    return digest.hexdigest()


class _DataOnly(pickle.Unpickler):
    """Builds Closeout's own data classes and nothing else, so that a snapshot cannot run code."""

    def find_class(self, module: str, name: str) -> Any:
        if (module, name) in _PLAIN:
            return super().find_class(module, name)
        found = super().find_class(module, name) if module.startswith(_MODELS) and "." not in name else None
        is_data = isinstance(found, type) and (
            issubclass(found, pydantic.BaseModel) or hasattr(found, "__dataclass_fields__")
        )
        if not is_data or found.__module__ != module:
            raise pickle.UnpicklingError(f"{module}.{name} has no place in a snapshot")
        return found


def pack(content: object) -> bytes:
    data = pickle.dumps(content, pickle.HIGHEST_PROTOCOL)
    return sha256(data).digest() + data


def unpack(packed: bytes) -> Any:
    """What was packed, or None if it cannot be trusted to be whole."""
    digest, data = packed[:32], packed[32:]
    try:
        return _DataOnly(io.BytesIO(data)).load() if sha256(data).digest() == digest else None
    except Exception:  # Unpickling can fail in any way at all.
        return None
