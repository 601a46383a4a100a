"""Writing a journal out as a file that stands alone and ends in a seal."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import orjson

from closeout.files import written_whole
from closeout.journal.book import Book
from closeout.journal.records import FORMAT, chained
from closeout.journal.signing import Proof, Signer


def seal(records: int, head: str, proof: Proof | None = None) -> str:
    """The last line of an export. It is chained like a record, so a file that is cut short has none."""
    return chained({"v": FORMAT, "seal": {"records": records, "proof": proof}, "prev": head})[1]


def export_lines(book: Book, signer: Signer | None = None) -> Iterator[str]:
    """The journal up to a point at which no step is due, so that no action is without its consequences."""
    records, head = book.advance()
    with book.store.reading() as session:
        yield from islice(session.lines_after(0), records)
    yield seal(records, head, signer.prove("seal", book.first_hash, records, head) if signer else None)


def export(book: Book, path: Path, signer: Signer | None = None) -> tuple[int, str]:
    """Write the file, whole or not at all. Returns the number of records and the seal's hash."""
    count, line = -1, ""
    with written_whole(path) as file:
        for line in export_lines(book, signer):
            count += 1
            file.write(line.encode() + b"\n")
    return count, orjson.loads(line)["hash"]
