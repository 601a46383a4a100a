"""What must hold after a run, judged against what the client was told and against the rules played in memory."""

import json
import re
from collections import Counter
from datetime import UTC, datetime, timedelta

from closeout.inputs import parse_action
from closeout.model.actions import Load
from closeout.reports.statement import statement
from closeout.rules.engine import opening, start
from closeout.rules.play import WORKFLOW, Player
from tests.operations.desks import OPERATOR

_TIME = re.compile(r"\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d:\d\d(?:\.\d+)?(?:Z| UTC|\+00:00))?")


def failures(scenario, sent, records, audited, live):
    """`records` are the export's, `audited` is the statement that its audit printed, and `live` is the book's."""
    yield from _lost(sent, records)
    yield from _doubled(sent, records)
    yield from _deadlines(sent, records)
    if audited != live:
        yield "The audited statement differs from the live one"
    if _played(scenario, [(each.action, each.key, each.at) for each in sent]) != live:
        yield "The statement differs from that of the same actions at the same times, with no faults"
    if not any(each.held_up for each in sent) and _timeless(_played(scenario, _as_planned(sent))) != _timeless(live):
        yield "The statement differs from that of the script played undisturbed"


def _lost(sent, records):
    kept = {(record["seq"], record["hash"], record["key"]) for record in records}
    for each in sent:
        if (each.receipt["record"], each.receipt["hash"], f"{OPERATOR}:{each.key}") not in kept:
            yield f"{each.key} was acknowledged and is not on record"


def _doubled(sent, records):
    if (count := sum(record["actor"] == OPERATOR for record in records)) != len(sent):
        yield f"{len(sent)} actions were sent and {count} are on record"
    steps = Counter(json.dumps([r["at"], r["input"], r["events"]]) for r in records if r["actor"] == WORKFLOW)
    yield from (f"This step is on record {count} times: {step}" for step, count in steps.items() if count > 1)


def _deadlines(sent, records):
    taken = {(record["input"].get("name"), datetime.fromisoformat(record["at"])) for record in records}
    spoilt = {each.deadline for each in sent if each.held_up}
    for each in sent:
        expected = "refused" if each.late or each.held_up else "recorded"
        if each.receipt["outcome"] != expected and not (spoilt and (each.deadline is None or each.deadline in spoilt)):
            yield f"{each.action} was {each.receipt['outcome']}: {each.receipt['reason']}"
    for deadline in {each.deadline for each in sent} - spoilt - {None}:
        for name in ("close_auction", "expire_windows"):
            if (name, deadline) not in taken:
                yield f"{name} is not on record at {deadline}"


def _as_planned(sent):
    """The same script on a clock of its own: a millisecond for each action, and a minute for each round."""
    now, deadlines = sent[0].at.astimezone(UTC).replace(microsecond=0), {}
    for each in sent:
        now += timedelta(milliseconds=1)
        closes = deadlines.setdefault(each.deadline, now.replace(microsecond=0) + timedelta(minutes=1))
        now = max(now, closes) if each.late else now
        yield each.action | ({"closes": closes.isoformat()} if "closes" in each.action else {}), each.key, now


def _played(scenario, actions):
    actions = list(actions)
    at = actions[0][2]
    player = Player(start(opening(scenario.rulebook, at, dual_control=False, drill=False), at), records=1)
    player.play(Load(tables=scenario.tables), at)
    for action, key, at in actions:
        player.play(parse_action(action), at, OPERATOR, key)
    return json.loads(json.dumps(statement(player.state), default=str))


def _timeless(content):
    return _TIME.sub("TIME", json.dumps(content, sort_keys=True))
