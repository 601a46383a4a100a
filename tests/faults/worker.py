"""The real worker, with two faults that are each set off once by a file in the folder that it is given."""

import os
import sys
from pathlib import Path

import worker
from closeout.journal.book import Book
from workflows.dispatch import Dispatcher

REPEAT = "repeat"


def drop_for(service):
    return f"drop-{service}"


def claimed(token):
    try:
        token.unlink()
    except FileNotFoundError:
        return False
    return True


def install(folder, service):
    take_step, send = Book.take_step, Dispatcher._signal

    def take_and_lose_the_answer(self, *arguments):
        records = take_step(self, *arguments)
        if records and claimed(folder / REPEAT):
            raise ConnectionError("The step is on record, but Temporal is not told, so it runs the activity again")
        return records

    async def send_or_drop(self, *arguments):
        if not claimed(folder / drop_for(service)):
            await send(self, *arguments)

    Book.take_step, Dispatcher._signal = take_and_lose_the_answer, send_or_drop


if __name__ == "__main__":
    install(Path(sys.argv[1]), os.environ["SERVICE_NAME"])
    sys.exit(worker.main())
