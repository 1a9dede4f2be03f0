"""One user's connection to a site on loopback, kept open as a browser keeps it."""

import gzip
import json
import secrets
from collections.abc import Mapping
from contextlib import suppress
from http.client import HTTPConnection, HTTPException
from typing import Any, NamedTuple
from urllib.parse import urlencode

from benchmarks.processes import JobFailed


class Login(NamedTuple):
    user_id: int
    role: str
    session: str
    token: str = ""  # For the API.


class Answer(NamedTuple):
    status: int  # 0: there was none, and the body says why.
    body: bytes

    def __str__(self) -> str:
        return f"{self.status} {self.body[:200].decode(errors='replace')}"


class Visitor:
    def __init__(self, port: int, login: Login, timeout: float = 120) -> None:
        self._connection = HTTPConnection("127.0.0.1", port, timeout=timeout)
        self._login, self._csrf = login, secrets.token_hex(16)

    def close(self) -> None:
        self._connection.close()

    def get(self, path: str, stamp: str = "") -> Answer:
        return self._ask("GET", path, None, {"X-Stamp": stamp} if stamp else {})

    def post_form(self, path: str, fields: Mapping[str, str]) -> Answer:
        headers = {"X-CSRFToken": self._csrf, "X-Sender": str(self._login.user_id)}
        headers["Content-Type"] = "application/x-www-form-urlencoded"
        return self._ask("POST", path, urlencode(fields).encode(), headers)

    def post_json(self, path: str, data: object) -> Answer:
        return self._ask("POST", path, json.dumps(data).encode(), {"Content-Type": "application/json"})

    def api(self, route: str, data: object = None) -> Any:
        """For a step without which the measurement cannot go on."""
        path = f"/api/v1/{route}"
        answer = self.get(path) if data is None else self.post_json(path, data)
        if not 200 <= answer.status < 300:
            raise JobFailed(f"{path} answered {answer}")
        return json.loads(answer.body)

    def _ask(self, method: str, path: str, body: bytes | None, headers: dict[str, str]) -> Answer:
        headers["Accept-Encoding"] = "gzip"
        if path.startswith("/api/"):
            headers["Authorization"] = f"Token {self._login.token}"
        else:
            headers["Cookie"] = f"sessionid={self._login.session}; csrftoken={self._csrf}"
        self._forget_a_closed_connection()
        try:
            self._connection.request(method, path, body, headers)
            response = self._connection.getresponse()
            content = response.read()
        except (OSError, HTTPException) as error:
            self.close()
            return Answer(0, repr(error).encode())
        is_packed = response.getheader("Content-Encoding") == "gzip"
        return Answer(response.status, gzip.decompress(content) if is_packed else content)

    def _forget_a_closed_connection(self) -> None:
        """The server closes those that have been idle for long."""
        if idle := self._connection.sock:
            idle.setblocking(False)
            with suppress(BlockingIOError):
                idle.recv(1)
                self.close()
                return
            idle.settimeout(self._connection.timeout)
