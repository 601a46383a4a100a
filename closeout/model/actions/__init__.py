"""Every action, defined once. Scripts, the command line and the journal all read these models."""

from closeout.model.actions import control, funds, notice, portfolios, porting, recovery
from closeout.model.actions.base import Action, Command
from closeout.model.actions.book import Load, OpenBook, Step
from closeout.model.actions.post import RecordDeliveries

__all__ = ["ACTIONS", "COMMANDS", "Action", "Command", "Load", "OpenBook", "Step"]

ACTIONS: dict[str, type[Action]] = {
    model.do: model
    for module in (notice, porting, portfolios, funds, recovery, control)
    for model in vars(module).values()
    if isinstance(model, type) and issubclass(model, Action) and not model.__subclasses__()
}
"""What a person can do, by the name that a script gives it."""

COMMANDS: dict[str, type[Command]] = {
    **ACTIONS,
    **{model.do: model for model in (OpenBook, Load, Step, RecordDeliveries)},
}
"""Every input that a journal's record can hold."""
