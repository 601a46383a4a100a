"""Recording deliveries. No other rule reads them, so no outcome depends on the post."""

from datetime import datetime

from closeout.model.actions.post import RecordDeliveries
from closeout.model.state import Delivery, State
from closeout.rules.base import Cause, Event, Events, rule


class DeliveriesRecorded(Event):
    repeats: tuple[int, ...] = ()
    """The places, in the record's input, of deliveries that were on record already and do not count again."""

    def apply(self, state: State, cause: Cause) -> None:
        command, post, repeats = cause.command, state.post, {*self.repeats}
        assert isinstance(command, RecordDeliveries)
        for sent in (sent for place, sent in enumerate(command.sent) if place not in repeats):
            key, delivery = (sent.message, sent.recipient), Delivery(cause.at, command.channel, sent.address, sent.also)
            post.deliveries[key] = (*post.deliveries.get(key, ()), delivery)
        for recipient, problem in command.problems.items():
            if problem:
                post.problems[command.channel, recipient] = problem
            else:
                post.problems.pop((command.channel, recipient), None)


@rule.register
def record_deliveries(command: RecordDeliveries, state: State, now: datetime) -> Events:
    """It is never refused, since a refusal would show in the statement."""
    seen, repeats = set(), []
    for place, sent in enumerate(command.sent):
        key = sent.message, sent.recipient
        if key in seen or any(each.channel == command.channel for each in state.post.deliveries.get(key, ())):
            repeats.append(place)
        seen.add(key)
    yield DeliveriesRecorded(clause=state.rulebook.cite("book"), repeats=tuple(repeats))
