import socket
import threading
from contextlib import ExitStack

import pytest

from config.running import web
from tests.product import wait_for

THREADS = 8


@pytest.mark.once
def test_a_request_is_dropped_if_its_sender_gave_up_while_it_waited(monkeypatch, settings):
    begun, release = [], threading.Event()

    def application(request, start_response):
        begun.append(request["PATH_INFO"])
        release.wait()
        start_response("204 No Content", [])
        return []

    def ask(path):
        caller = callers.enter_context(socket.create_connection(listener.getsockname(), timeout=60))
        caller.sendall(f"GET {path} HTTP/1.1\r\nHost: localhost\r\n\r\n".encode())
        return caller

    settings.ALLOWED_HOSTS = []
    monkeypatch.setattr(web, "get_wsgi_application", lambda: application)
    web.serve(listener := web.listen("127.0.0.1", 0), "127.0.0.1")
    with ExitStack() as callers:
        callers.callback(release.set)
        for _ in range(THREADS):
            ask("/slow")
        wait_for(lambda: len(begun) == THREADS)
        (gone := ask("/gone")).shutdown(socket.SHUT_WR)
        assert gone.recv(1) == b""  # The server has hung up too.
        release.set()
        assert b" 204 " in ask("/next").recv(100)
    assert set(begun) == {"/slow", "/next"}
