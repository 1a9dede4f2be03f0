"""A picker's or a driver's phone. It asks what static/crateplan/floor/main.js asks, in the same order."""

import html
import json
import re
import time
from collections.abc import Iterator
from queue import Empty, SimpleQueue
from random import uniform
from threading import Event
from typing import NamedTuple

from benchmarks.live.visitor import Answer, Login, Visitor

SECONDS_BETWEEN_POLLS = 4
SECONDS_BETWEEN_LOOKS_AHEAD = 600
TIMEOUT = 10
_LISTS = {"picker": "/picks/", "driver": "/trips/"}
_DATA = re.compile(rb' data-(reference|area|boxes|date|start|state|action)="([^"]*)"')
_TRIP = b' id="trip-'
_NEXT_WINDOW = re.compile(rb'<a(?=[^>]* rel="next")[^>]* href="(\?[^"]*start=[^"]*)"')
_STAMP = re.compile(rb' data-stamp="([^"]+)"')

Fields = dict[str, str]


class Request(NamedTuple):
    kind: str
    due: float
    seconds: float  # From when it was due, so that the time it waited behind another counts.
    error: str


def stamp_of(answer: Answer) -> str:
    """Empty unless the answer is a list."""
    found = _STAMP.search(answer.body) if answer.status == 200 else None
    return found[1].decode() if found else ""


class Phone:
    def __init__(self, port: int, login: Login, log: list[Request]) -> None:
        self._visitor, self._path, self._log = Visitor(port, login, TIMEOUT), _LISTS[login.role], log
        self._outbox: SimpleQueue[tuple[float, Fields] | None] = SimpleQueue()
        self._nudged = Event()
        self._page, self._stamp = b"", ""
        self.acknowledged: list[Fields] = []
        self.refreshes: list[tuple[float, float]] = []  # When each good one was sent and answered.

    def open_tasks(self) -> Iterator[Fields]:
        """What each open task's button would send. Of a driver's trips only the first can be loaded."""
        shown: Fields = {}
        for match in _DATA.finditer(b"".join(self._page.split(_TRIP, 2)[:2])):
            shown[match[1].decode()] = match[2].decode()
            if match[2] in (b"pick", b"load") and match[1] == b"action" and shown["state"] == "open":
                yield {name: value for name, value in shown.items() if name != "state"}

    def switch_on(self) -> None:
        self._refresh(time.monotonic())

    def tap(self, due: float, fields: Fields) -> None:
        self._outbox.put((due, fields))
        self._nudged.set()

    def switch_off(self) -> None:
        self._outbox.put(None)

    def keep_in_step(self, poll_due: float, look_ahead_due: float) -> None:
        """Unlike a real phone it keeps its beat when answers are slow, so a stall cannot thin the load."""
        while True:
            try:
                waiting = self._outbox.get(timeout=max(0, poll_due - time.monotonic()))
            except Empty:
                if not self._refresh(poll_due):
                    poll_due = time.monotonic()  # It counts as an error, so the pause hides nothing.
                if look_ahead_due <= poll_due:
                    self._look_ahead()
                    look_ahead_due += SECONDS_BETWEEN_LOOKS_AHEAD
                poll_due += SECONDS_BETWEEN_POLLS
                continue
            if waiting is None:
                return self._visitor.close()
            self._send(*waiting)
            self._stamp = ""
            self._refresh(time.monotonic())

    def _send(self, due: float, fields: Fields) -> None:
        answer = self._visitor.post_form("/floor/tap/", fields)
        is_accepted = answer.status == 200 and json.loads(answer.body)["accepted"]
        self._log.append(Request("taps", due, time.monotonic() - due, "" if is_accepted else str(answer)))
        if is_accepted:
            self.acknowledged.append(fields)

    def _look_ahead(self) -> None:
        """A picker's next window is kept for when there is no signal."""
        if link := _NEXT_WINDOW.search(self._page):
            due, answer = time.monotonic(), self._visitor.get(self._path + html.unescape(link[1].decode()))
            error = "" if stamp_of(answer) else str(answer)
            self._log.append(Request("polls, redrawn", due, time.monotonic() - due, error))

    def _refresh(self, due: float) -> bool:
        sent = time.monotonic()
        while (answer := self._visitor.get(self._path, self._stamp)).status == 202:
            if not self._outbox.empty():  # A tap goes first, and fetches the list after it.
                self._log.append(Request("polls, redrawn", due, time.monotonic() - due, ""))
                return True
            self._nudged.wait(SECONDS_BETWEEN_POLLS * uniform(0.25, 0.75))
            self._nudged.clear()
            sent = time.monotonic()
        answered = time.monotonic()
        if stamp := stamp_of(answer):
            self._page, self._stamp = answer.body, stamp
        if is_fresh := bool(stamp) or answer.status == 204:
            self.refreshes.append((sent, answered))
        kind = "polls, unchanged" if answer.status == 204 else "polls, redrawn"
        self._log.append(Request(kind, due, answered - due, "" if is_fresh else str(answer)))
        return is_fresh
