"""Starting the embedded Temporal server on a machine where other programs take ports too."""

import socket
from contextlib import ExitStack

import pytest

from closeout.errors import InputError
from closeout.settings import read_settings
from desk import embedded
from desk.embedded import LOOPBACK, free_port, persistent
from worker import connect


@pytest.fixture
def snatch(monkeypatch):
    """Listen on the nth port that is chosen, before the server can."""
    with ExitStack() as stack:
        chosen = []

        def arrange(nth):
            def choose(*arguments, **options):
                chosen.append(free_port(*arguments, **options))
                if len(chosen) == nth:
                    stack.enter_context(socket.create_server((LOOPBACK, chosen[-1])))
                return chosen[-1]

            monkeypatch.setattr(embedded, "free_port", choose)
            return chosen

        yield arrange


@pytest.mark.parametrize("nth", [1, 2], ids=["its own", "its UI's"])
async def test_the_server_starts_on_other_ports_if_one_is_taken_first(tmp_path, snatch, nth):
    chosen = snatch(nth)
    async with persistent(tmp_path) as server:
        assert (server.address, server.ui) == (f"{LOOPBACK}:{chosen[-2]}", f"http://{LOOPBACK}:{chosen[-1]}")
        assert len(chosen) >= 4
        client = await connect(read_settings(), server.address)
        assert await client.service_client.check_health()


async def test_a_port_that_was_asked_for_is_never_swapped_for_another(tmp_path, snatch):
    wanted = free_port()
    snatch(2)
    with pytest.raises(InputError, match=f"port {wanted} cannot be used"):
        async with persistent(tmp_path, ui_port=wanted):
            pass
