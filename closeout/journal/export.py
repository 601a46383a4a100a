"""Writing a journal out as a file that stands alone and ends in a seal."""

from collections.abc import Iterator
from pathlib import Path

import orjson

from closeout.files import written_whole
from closeout.journal.records import FORMAT, GENESIS, chained
from closeout.journal.store import Store


def seal(records: int, head: str) -> str:
    """The last line of an export. It is chained like a record, so a file that is cut short has none."""
    return chained({"v": FORMAT, "seal": {"records": records}, "prev": head})[1]


def export_lines(store: Store) -> Iterator[str]:
    count, last = 0, None
    with store.reading() as session:
        for last in session.lines_after(0):
            count += 1
            yield last
    yield seal(count, orjson.loads(last)["hash"] if last else GENESIS)


def export(store: Store, path: Path) -> tuple[int, str]:
    """Write the file, whole or not at all. Returns the number of records and the seal's hash."""
    count, line = -1, ""
    with written_whole(path) as file:
        for line in export_lines(store):
            count += 1
            file.write(line.encode() + b"\n")
    return count, orjson.loads(line)["hash"]
