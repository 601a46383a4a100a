"""The examples that come with Closeout: inside the package once it is installed, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parent


def example_path(name: str = "") -> Path:
    installed = _PACKAGE / "_examples"
    return (installed if installed.is_dir() else _PACKAGE.parent / "examples") / name


def example_scenarios() -> dict[str, Path]:
    """Each scenario that can be drilled, by its folder's name or its own."""
    folder = example_path()
    found = {path.parent.name: path for path in folder.glob("*/scenario.yaml")}
    return dict(sorted((found | {path.stem: path for path in folder.glob("*.yaml")}).items()))
