"""A webhook on loopback that counts the notices it is sent."""

from collections import Counter
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

from tests.operations.services import LOOPBACK


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        with suppress(ConnectionError):  # Its sender may be killed at any point.
            length = int(self.headers["content-length"])
            if len(self.rfile.read(length)) == length:
                self.server.received[self.headers["webhook-id"]] += 1
                self.send_response_only(204)
                self.end_headers()


@contextmanager
def inbox():
    with ThreadingHTTPServer((LOOPBACK, 0), _Handler) as server:
        server.url, server.received = f"http://{LOOPBACK}:{server.server_port}/", Counter()
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
