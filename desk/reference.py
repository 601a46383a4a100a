"""The reference page for actions, written from their models. `make docs` puts it in place."""

from collections.abc import Iterator
from itertools import groupby

from closeout.model.actions import ACTIONS, Action
from desk.cli import action_panel
from desk.commands.actions import row_model

_HEAD = """# Actions

An action is a step of a scenario's script (with `at` and `do`), a file for `closeout submit` (with `do`), a route of
the API, and a command with a flag for each field: `call_unfunded` is `closeout call-unfunded`. Each also takes
`default`, the defaulter's id, which is needed only while several defaults are open, and `by`, who is acting. Fields
in brackets may be left out. `closeout ACTION --help` describes each field.

This page is written from the models by `make docs`.
"""


def page() -> str:
    return "\n".join(_lines()) + "\n"


def _lines() -> Iterator[str]:
    yield _HEAD.rstrip()
    for panel, models in groupby(ACTIONS.values(), key=action_panel):
        yield from (
            "",
            f"## {panel.removeprefix('Actions: ').capitalize()}",
            "",
            "| `do` | Fields | Meaning |",
            "| --- | --- | --- |",
        )
        for model in models:
            notes = (" Under dual control." if model.DUAL else "") + (
                " A member may take it." if model.BY_MEMBER else ""
            )
            yield f"| `{model.do}` | {', '.join(_fields(model))} | {(model.__doc__ or '').splitlines()[0]}{notes} |"


def _fields(model: type[Action]) -> Iterator[str]:
    for name, field in model.model_fields.items():
        row = row_model(field)
        text = f"`{name}`" + (f" (rows of {', '.join(f'`{column}`' for column in row.model_fields)})" if row else "")
        if name != "default":
            yield text if field.is_required() else f"[{text}]"


if __name__ == "__main__":
    print(page(), end="")
