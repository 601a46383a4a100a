"""Record the current format's fixtures: `python -m tests.formats.record`. It never replaces any that exist."""

import asyncio
import gzip
import json
import os
import sqlite3
import tempfile
from contextlib import closing
from datetime import UTC, datetime, timedelta
from pathlib import Path

from closeout.examples import example_scenarios
from closeout.inputs import read_scenario
from closeout.journal.records import FORMAT
from closeout.journal.signing import Signer
from closeout.journal.store import Store
from closeout.settings import Settings, sqlite_url
from desk.drill import Drill
from desk.embedded import persistent, time_skipping
from tests.journal.books import act, lines_of, opened
from worker import connect, serving
from workflows.dispatch import workflow_id

FOLDER = Path(__file__).parent / str(FORMAT)
EXAMPLES = ("two-defaults", "service-closure", "single-fund", "lch-2016", "hkex-otc")


def keep(name, content):
    (FOLDER / f"{name}.gz").write_bytes(gzip.compress(content, mtime=0))


async def record_drill(name, scratch, signer):
    scenario = read_scenario(example_scenarios()[name])
    drill = Drill(scenario, Store(sqlite_url(scratch / f"{name}.db")))
    async with time_skipping() as temporal:
        await drill.play(temporal)
        history = await temporal.client.get_workflow_handle(
            workflow_id(drill.book, scenario.script[0].action.member)
        ).fetch_history()
    keep(f"{name}.history.json", history.to_json().encode())
    keep(f"{name}.jsonl", b"\n".join(lines_of(drill.book, signer)) + b"\n")
    (FOLDER / f"{name}.expect.json").write_text(json.dumps(scenario.expect) + "\n")


async def record_live(scratch):
    """A live book in mid-auction, with its workflows still running."""
    book = opened(Store(sqlite_url(scratch / "live.db")))
    async with persistent(scratch) as server:
        client = await connect(Settings(), server.address)
        async with serving(client, book):
            closes = (datetime.now(UTC) + timedelta(hours=1)).isoformat()
            for action in (
                act("declare_default", member="DELTA", ground="5(f)"),
                act("mark", portfolio="house/USD/irs", pnl=-50_000_000),
                act("open_auction", portfolio="house/USD/irs", closes=closes),
                act("bid", portfolio="house/USD/irs", member="ELM", price=-150_000_000),
            ):
                book.submit(action, "operator")
                await asyncio.sleep(3)
            for number, found in enumerate([found async for found in client.list_workflows()], 1):
                history = await client.get_workflow_handle(found.id, run_id=found.run_id).fetch_history()
                keep(f"live-{found.workflow_type}-{number}.history.json", history.to_json().encode())
    with closing(sqlite3.connect(scratch / "live.db")) as database:
        database.execute("VACUUM INTO ?", [str(scratch / "copy.db")])
    keep("live.db", (scratch / "copy.db").read_bytes())


async def main():
    FOLDER.mkdir()
    signer = Signer.new()
    (FOLDER / "public-key.txt").write_text(signer.public + "\n")
    with tempfile.TemporaryDirectory() as folder:
        for name in [name for name in os.environ if name.startswith("CLOSEOUT_")]:
            del os.environ[name]
        os.environ["CLOSEOUT_HOME"] = folder
        for name in EXAMPLES:
            await record_drill(name, Path(folder), signer)
        await record_live(Path(folder))


if __name__ == "__main__":
    asyncio.run(main())
