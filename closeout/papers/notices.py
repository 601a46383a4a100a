"""Notices and certificates as PDF."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from closeout.errors import InputError, Problem
from closeout.model.state import Notice, State
from closeout.papers.parts import moment
from closeout.rules.notices import GROUP, PUBLIC, REGULATOR, named

if TYPE_CHECKING:
    from closeout.papers.pdf import Pdf

CERTIFICATES = ("default_loss", "rule_19", "net_sum", "report")
"""The kinds of notice that are handed over singly."""


def addressee(state: State, recipient: str) -> str:
    """A recipient's name for people."""
    kind, _, name = recipient.partition(":")
    if kind == "member":
        return named(state, name)
    bodies = {REGULATOR: state.rulebook.regulator, GROUP: "the Default Management Group", PUBLIC: "the public"}
    return name or bodies.get(kind, kind)


def notice_pdf(state: State, number: int, to: str | None = None) -> bytes:
    """One notice or certificate. A recipient's own copy, asked for with `to`, names no other recipient."""
    found = state.notices[number - 1] if 0 < number <= len(state.notices) else None
    if found is None or not (to is None or _is_for(found, to)):
        raise InputError(Problem(f"there is no notice {number}", "List them with: closeout notices"))
    pdf = _blank(state, found.title, f"Notice {number}")
    pdf.add(found.title, "title")
    pdf.add(_particulars(state, found, to), "note")
    pdf.rule()
    pdf.body(found.text)
    return pdf.finish()


def notices_pdf(state: State, to: str | None = None) -> bytes:
    """Every notice in order or, with `to`, one recipient's and the published ones."""
    found: Sequence[Notice] = [notice for notice in state.notices if to is None or _is_for(notice, to)]
    title = "Notices and certificates" + (f" for {addressee(state, to)}" if to else "")
    pdf = _blank(state, title, f"Notices to {moment(state.now)} UTC")
    pdf.add(title, "title")
    pdf.add(f"{len(found):,} issued up to {moment(state.now)} UTC, under the {state.rulebook.title}.", "note")
    for notice in found:
        pdf.rule()
        pdf.add(notice.title, "lead")
        pdf.add(_particulars(state, notice, to), "note")
        pdf.body(notice.text)
    return pdf.finish()


def _is_for(notice: Notice, recipient: str) -> bool:
    return recipient in notice.recipients or PUBLIC in notice.recipients


def _blank(state: State, title: str, footer: str) -> "Pdf":
    from closeout.papers.pdf import Pdf

    return Pdf(title, f"{footer} · {state.rulebook.title}", drill=state.drill)


def _particulars(state: State, notice: Notice, to: str | None) -> str:
    recipients = notice.recipients if to is None else [to if to in notice.recipients else PUBLIC]
    names = "; ".join(addressee(state, recipient) for recipient in recipients) or "nobody"
    return f"Notice {notice.number} · {moment(notice.at)} UTC · {notice.clause}\nTo {names}"
