"""What all actions share."""

import re
from typing import Any, ClassVar, Literal

from closeout.model.fields import MemberId, Model


class Command(Model):
    """An input to a decision: a person's action, or a step that the workflow takes."""

    do: ClassVar[str]
    """Its name in a script: the class's name in snake case."""
    REPEATS: ClassVar[Literal["adds"] | tuple[str, ...] | None] = None
    """How a repeat would count: it `adds` again, or it replaces the last action with these fields and values.

    None means that the rules refuse a repeat or that it changes nothing.
    """

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        cls.do = re.sub(r"(?<!^)(?=[A-Z])", "_", cls.__name__).lower()

    def written(self) -> dict[str, Any]:
        """As a script or the journal writes it. Fields at their defaults are left out, so adding one is no break."""
        return {"do": self.do, **self.model_dump(mode="json", exclude_defaults=True)}


class Action(Command):
    """Something that a person does. The first line of its docstring is its help text."""

    DUAL: ClassVar[bool] = False
    """Under dual control it waits for a second operator."""
    BY_MEMBER: ClassVar[str | None] = None
    """Where a member may take it, the field that must name that member."""

    default: MemberId | None = None
    """The defaulter's id, needed only while several defaults are open."""
