"""Scenarios, actions and tables, from people's files to validated models.

Every reader raises `InputError` with all the problems that it found, each placed in the user's own file.
"""

from closeout.inputs.actions import ScriptStep, Submission, parse_action, read_action
from closeout.inputs.documents import read_document
from closeout.inputs.rulebook import read_rulebook
from closeout.inputs.scenario import Scenario, read_scenario
from closeout.inputs.tables import read_table

__all__ = [
    "Scenario",
    "ScriptStep",
    "Submission",
    "parse_action",
    "read_action",
    "read_document",
    "read_rulebook",
    "read_scenario",
    "read_table",
]
