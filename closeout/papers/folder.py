"""The whole set of papers, and writing it to a folder."""

from collections.abc import Iterator
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from closeout.errors import InputError, Problem
from closeout.files import written_whole
from closeout.model.state import State
from closeout.papers.figures import Figures
from closeout.papers.member import member_statement
from closeout.papers.names import file_name
from closeout.papers.notices import CERTIFICATES, notice_pdf, notices_pdf
from closeout.papers.report import Verdict, regulator_report
from closeout.papers.workbook import workbook

MANIFEST = "SHA256SUMS"


def all_papers(state: State, verdict: Verdict | None = None) -> Iterator[tuple[str, bytes]]:
    """Each paper, with its path within the folder."""
    figures = Figures(state)
    yield "report.html", regulator_report(state, verdict, figures)
    yield "attributions.xlsx", workbook(state, figures)
    yield "notices.pdf", notices_pdf(state)
    for notice in state.notices:
        if notice.kind in CERTIFICATES:
            name = f"{notice.number:05}-{notice.kind.replace('_', '-')}-{file_name(notice.default)}"
            yield f"certificates/{name}.pdf", notice_pdf(state, notice.number)
    for member in state.register.members:
        yield f"members/{file_name(member)}/statement.pdf", member_statement(state, member, figures)
        yield f"members/{file_name(member)}/notices.pdf", notices_pdf(state, f"member:{member}")


def write_papers(state: State, folder: Path, verdict: Verdict | None = None) -> list[str]:
    """Make every paper before writing any. The manifest goes last, so a folder that has one is complete."""
    if folder.exists() and not folder.is_dir():
        raise InputError(Problem("it is not a folder", "Name a folder for the papers", file=str(folder)))
    papers = dict(all_papers(state, verdict))
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        _clear_earlier(folder)
    except OSError as error:
        remedy = "Choose a folder that can be written to"
        raise InputError(Problem(f"it cannot be written: {error.strerror}", remedy, file=str(folder))) from None
    manifest = "".join(f"{sha256(content).hexdigest()}  {name}\n" for name, content in papers.items())
    for name, content in (*papers.items(), (MANIFEST, manifest.encode())):
        with written_whole(folder / name) as file:
            file.write(content)
    return [*papers]


def _clear_earlier(folder: Path) -> None:
    """Remove the papers that an earlier run listed, unless they have been changed since. Nothing else is touched."""
    manifest = folder / MANIFEST
    if not manifest.is_file():
        return
    listed = {line[66:]: line[:64] for line in manifest.read_text(errors="replace").splitlines()}
    if "report.html" not in listed:
        raise InputError(Problem("it is not a list of Closeout's papers", "Choose another folder", file=str(manifest)))
    manifest.unlink()
    for path in [*folder.glob("certificates/*.pdf"), *folder.glob("members/*/*.pdf")]:
        if listed.get(path.relative_to(folder).as_posix()) == sha256(path.read_bytes()).hexdigest():
            path.unlink()
            with suppress(OSError):
                path.parent.rmdir()
