"""Laying one rulebook's content over another's."""

from typing import Any


def extended(parent: Any, child: Any) -> Any:
    """Mappings merge key by key, a null removes its key, and anything else replaces. Neither argument changes."""
    if not isinstance(child, dict):
        return child
    merged = dict(parent) if isinstance(parent, dict) else {}
    for key, value in child.items():
        if value is None:
            merged.pop(key, None)
        else:
            merged[key] = extended(merged.get(key), value)
    return merged
