"""Papers for regulators and members. Each is a function from a book's state to bytes."""

from closeout.papers.folder import all_papers, write_papers
from closeout.papers.member import member_statement
from closeout.papers.notices import notice_pdf, notices_pdf
from closeout.papers.report import Verdict, regulator_report
from closeout.papers.workbook import workbook

__all__ = [
    "Verdict",
    "all_papers",
    "member_statement",
    "notice_pdf",
    "notices_pdf",
    "regulator_report",
    "workbook",
    "write_papers",
]
