"""Over random books and action orders, what is read back and what is audited equal the live state."""

import json
from contextlib import suppress

import pytest

from closeout.errors import InputError
from closeout.inputs import parse_action
from closeout.journal.audit import audit
from closeout.journal.book import Book
from closeout.model.actions import Load
from closeout.model.tables import Tables
from closeout.reports.statement import statement
from closeout.rulebooks import built_in
from tests.journal.books import Clock, lines_of
from tests.waterfall.random_books import random_book


@pytest.mark.parametrize("seed", range(100, 112))
def test_replay_equals_live_state(seed, scratch):
    tables, steps = random_book(seed)
    clock = Clock(steps[0][0])
    book = Book(scratch, clock)
    book.open(built_in("lch-2025"), "operator", dual_control=False, drill=True)
    book.submit(Load(tables=Tables.model_validate(tables)), "operator")
    for number, (clock.now, action) in enumerate(steps):
        with suppress(InputError):
            book.submit(parse_action(json.loads(json.dumps(action, default=str))), "operator", f"step-{number}")
    lines = lines_of(book)
    with book.reading() as (live, _), Book(scratch, clock).reading() as (read_back, _):
        assert live.attributions
        assert live == read_back == audit(lines).state
        assert json.dumps(statement(live)) == json.dumps(statement(read_back))
