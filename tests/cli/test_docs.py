"""The manual, checked against the product."""

import re
import shlex

import pytest
from cryptography.exceptions import InvalidSignature
from typer.main import get_command

from closeout.journal.signing import Signer
from closeout.journal.store import Store
from closeout.settings import sqlite_url
from desk import cli, reference
from tests.conftest import ROOT
from tests.journal.books import act, lines_of, played

PAGES = sorted([ROOT / "README.md", *(ROOT / "docs").rglob("*.md")])


def test_the_actions_page_is_up_to_date():
    assert (ROOT / "docs/actions.md").read_text() == reference.page(), "Run `make docs`"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_link_leads_to_a_file(page):
    links = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text())
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_every_command_and_flag_in_an_example_exists():
    root, unknown = get_command(cli.build_app()), []
    lines = [
        line for page in PAGES for line in re.findall(r"^(?:\$ )?closeout (.*?)\\?$", page.read_text(), re.MULTILINE)
    ]
    for line in lines:
        words, command = cli._normalised(shlex.split(line, comments=True)), root
        while words and words[0] in getattr(command, "commands", {}):
            command = command.commands[words.pop(0)]
        flags = {"--help", *(flag for option in command.params for flag in (*option.opts, *option.secondary_opts))}
        if (command is root and words[:1] != ["--help"]) or any(
            word.split("=")[0] not in flags for word in words if word.startswith("--")
        ):
            unknown.append(line)
    assert len(lines) > 30
    assert unknown == []


def test_the_verifier_in_the_audit_page_works(tmp_path):
    namespace, signer = {}, Signer.new()
    exec(re.search(r"```python\n(.*?)```", (ROOT / "docs/audit.md").read_text(), re.DOTALL)[1], namespace)
    book = played(Store(sqlite_url(tmp_path / "journal.db")))
    book.submit(act("record_step", clause="Rule 13", description='Told "Zürich"\t\\ \x01 \x7f \u2028 😀'), "operator")
    lines = lines_of(book, signer)
    namespace["verify"](lines, signer.public)
    with pytest.raises(InvalidSignature):
        namespace["verify"](lines, Signer.new().public)
    with pytest.raises(AssertionError):
        namespace["verify"](lines[:3] + lines[4:], signer.public)
