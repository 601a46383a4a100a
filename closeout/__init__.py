"""Default management for clearing houses: the rules, the journal and the reports.

The names in `__all__` are the public API. They load on first use, so that importing the package costs nothing.
"""

TYPE_CHECKING = False  # Type checkers take this name as true, and importing `typing` for it would take time.
if TYPE_CHECKING:
    from closeout.api import audit, compare, new, play, preview, sweep
    from closeout.errors import AuditFailure, InputError

__version__ = "0.1.0"
__all__ = ["AuditFailure", "InputError", "audit", "compare", "new", "play", "preview", "sweep"]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from importlib import import_module

        return getattr(import_module("closeout.api" if name.islower() else "closeout.errors"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
