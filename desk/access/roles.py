"""The roles, and a user as the rest of the desk sees one."""

from dataclasses import dataclass
from enum import StrEnum


class Role(StrEnum):
    OPERATOR = "operator"
    MEMBER = "member"
    GROUP = "group"
    AUDITOR = "auditor"

    @property
    def label(self) -> str:
        return "Default Management Group" if self is Role.GROUP else self.capitalize()


@dataclass(frozen=True)
class User:
    name: str
    role: Role
    firm: str = ""
    """The id of a member's firm. No other role has one."""
