"""Stands between the site and a server, so that a test can take the server away without stopping it."""

import socket
import threading
from contextlib import suppress
from urllib.parse import urlsplit


class Relay:
    def __init__(self, url, usual_port):
        parts = urlsplit(url)
        self._server = (parts.hostname, parts.port or usual_port)
        self._listener = socket.create_server(("127.0.0.1", 0))
        login = parts.netloc[: parts.netloc.rfind("@") + 1]
        self.url = parts._replace(netloc=f"{login}127.0.0.1:{self._listener.getsockname()[1]}").geturl()
        self._ends, self._lock, self._is_cut = [], threading.Lock(), False
        threading.Thread(target=self._accept, daemon=True).start()

    def cut(self):
        with self._lock:
            self._is_cut = True
            _hang_up(*self._ends)
            self._ends.clear()

    def mend(self):
        self._is_cut = False

    def close(self):
        self.cut()
        _hang_up(self._listener)

    def _accept(self):
        with suppress(OSError), self._listener:
            while True:
                client = self._listener.accept()[0]
                with self._lock:
                    if self._is_cut:
                        client.close()
                        continue
                    server = socket.create_connection(self._server)
                    self._ends += [client, server]
                for ends in [(client, server), (server, client)]:
                    threading.Thread(target=_copy, args=ends, daemon=True).start()


def _copy(source, target):
    with source:
        with suppress(OSError):
            target.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            while data := source.recv(65536):
                target.sendall(data)
        _hang_up(source, target)


def _hang_up(*ends):
    for end in ends:
        with suppress(OSError):
            end.shutdown(socket.SHUT_RDWR)
