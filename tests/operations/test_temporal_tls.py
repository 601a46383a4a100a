"""Reaching Temporal over TLS. Its development server has none, so a local front stands before it."""

import asyncio
import ssl
from contextlib import asynccontextmanager, suppress

import hpack
import pytest

from closeout.errors import InputError
from closeout.settings import Settings
from desk.embedded import LOOPBACK, persistent
from tests.certificates import certificate, server_context
from tests.post.servers import open_book, until, waiting
from worker import connect, serving

PREFACE, FRAME_HEAD, HEADERS = 24, 9, 1


class Front:
    """Ends TLS, and notes the `authorization` header of each request that it passes on."""

    def __init__(self, behind):
        self._behind, self.authorizations = behind.split(":"), []

    async def relay(self, reader, writer):
        answers, requests = await asyncio.open_connection(*self._behind)
        with suppress(OSError, asyncio.IncompleteReadError, asyncio.CancelledError):
            await asyncio.gather(self._requests(reader, requests), self._answers(answers, writer))
        requests.close()
        writer.close()

    async def _requests(self, reader, writer):
        decoder = hpack.Decoder()
        writer.write(await reader.readexactly(PREFACE))
        while head := await reader.readexactly(FRAME_HEAD):
            body = await reader.readexactly(int.from_bytes(head[:3]))
            if head[3] == HEADERS:
                self.authorizations.append(dict(decoder.decode(body)).get("authorization"))
            writer.write(head + body)

    async def _answers(self, reader, writer):
        while chunk := await reader.read(2**16):
            writer.write(chunk)


@asynccontextmanager
async def fronted(folder, client_certificate=None):
    context = server_context(*certificate(folder / "temporal"))
    context.set_alpn_protocols(["h2"])
    if client_certificate:
        context.verify_mode = ssl.CERT_REQUIRED
        context.load_verify_locations(client_certificate)
    async with persistent(folder) as server:
        front = Front(server.address)
        listener = await asyncio.start_server(front.relay, LOOPBACK, 0, ssl=context)
        try:
            yield front, f"{LOOPBACK}:{listener.sockets[0].getsockname()[1]}"
        finally:
            listener.close()


async def test_a_worker_works_over_mutual_tls_and_sends_its_api_key_with_each_request(tmp_path):
    public, private = certificate(tmp_path / "worker")
    trusting = {"temporal_tls_ca": tmp_path / "temporal.crt", "temporal_api_key": "sesame"}
    settings = Settings(**trusting, temporal_tls_cert=public, temporal_tls_key=private)
    book = open_book(tmp_path)
    assert waiting(book)
    async with fronted(tmp_path, public) as (front, address):
        async with serving(await connect(settings, address), book):
            await until(lambda: not waiting(book))
        assert set(front.authorizations) == {"Bearer sesame"}
        with pytest.raises(InputError, match="trusts the other's certificate"):
            await connect(Settings(**trusting), address)


@pytest.mark.parametrize("asked", [{"temporal_tls": True}, {"temporal_api_key": "sesame"}], ids=["tls", "key"])
async def test_nothing_is_sent_to_a_server_that_is_not_trusted(tmp_path, asked):
    async with fronted(tmp_path) as (front, address):
        with pytest.raises(InputError, match="trusts the other's certificate") as raised:
            await connect(Settings(**asked), address)
    assert front.authorizations == []
    assert "sesame" not in str(raised.value)


@pytest.mark.parametrize(
    ("given", "says"),
    [
        ({"temporal_tls_cert": "worker.crt"}, "CLOSEOUT_TEMPORAL_TLS_KEY.*not set"),
        ({"temporal_tls_ca": "absent.crt"}, "CLOSEOUT_TEMPORAL_TLS_CA.*cannot be read"),
        ({"temporal_tls_ca": "binary.der"}, "CLOSEOUT_TEMPORAL_TLS_CA.*not in PEM form"),
    ],
)
async def test_a_mistake_in_the_files_names_its_variable_before_any_connection(tmp_path, given, says):
    certificate(tmp_path / "worker")
    (tmp_path / "binary.der").write_bytes(b"\x30\x82\x01")
    with pytest.raises(InputError, match=says):
        await connect(Settings(**{name: tmp_path / file for name, file in given.items()}), "")


def test_an_embedded_server_is_reached_without_a_clusters_settings(tmp_path):
    cluster = Settings(temporal_namespace="closeout", temporal_tls=True, temporal_api_key="x", temporal_tls_ca=tmp_path)
    assert cluster.embedded() == Settings()
