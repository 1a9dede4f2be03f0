"""The floor's phones and a shop, each in a thread, from the start of the block to its end."""

import time
import uuid
from collections.abc import Iterator, Sequence
from itertools import count
from random import Random
from threading import Event, Thread
from typing import Any, NamedTuple, Self

from benchmarks.live.phone import SECONDS_BETWEEN_LOOKS_AHEAD, SECONDS_BETWEEN_POLLS, Fields, Phone, Request
from benchmarks.live.site import wait_for
from benchmarks.live.visitor import Login, Visitor

_PROMPT = 0.5  # Seconds.


class Rates(NamedTuple):
    """Per second."""

    taps: float
    orders: float


class Traffic:
    def __init__(self, port: int, crew: Sequence[Login], shop: Login, seed: int) -> None:
        self.log: list[Request] = []
        self.orders_acknowledged: list[str] = []
        self._phones = [Phone(port, login, self.log) for login in crew]
        self._shop, self._seed = Visitor(port, shop), seed
        self._taken: set[tuple[str, ...]] = set()
        self._polling: list[Thread] = []
        self._working: list[Thread] = []
        self._rest = Event()

    def __enter__(self) -> Self:
        for phone in self._phones:  # One by one, as people come in. A rush's backlog would slow phase A.
            phone.switch_on()
        random = Random(self._seed)
        for phone in self._phones:
            first_poll = time.monotonic() + random.uniform(0, SECONDS_BETWEEN_POLLS)
            first_look_ahead = first_poll + random.uniform(0, SECONDS_BETWEEN_LOOKS_AHEAD)
            self._polling.append(_started(phone.keep_in_step, first_poll, first_look_ahead))
        return self

    def __exit__(self, *error: object) -> None:
        self.stop_work()
        for phone in self._phones:
            phone.switch_off()
        for thread in self._polling:
            thread.join()
        self._shop.close()

    @property
    def taps_acknowledged(self) -> list[Fields]:
        return [tap for phone in self._phones for tap in phone.acknowledged]

    def start_work(self, rates: Rates, orders: Sequence[dict[str, Any]]) -> None:
        self._working = [_started(self._tap, rates.taps), _started(self._sell, rates.orders, orders)]

    def stop_work(self) -> None:
        self._rest.set()
        for thread in self._working:
            thread.join()

    def wait_until_in_step(self) -> None:
        """Until a whole round of polls has left no backlog."""

        def is_in_step() -> bool:
            now = time.monotonic()
            return self.wait_for_lists(as_of=now) - now < 1.5 * SECONDS_BETWEEN_POLLS and (
                self.log[-1].seconds < _PROMPT
            )

        wait_for("the phones to catch up", is_in_step)

    def wait_for_lists(self, as_of: float) -> float:
        """Returns the moment at which the last phone had its list as of then."""

        def last() -> float | None:
            firsts = [next((got for sent, got in p.refreshes if sent >= as_of), 0) for p in self._phones]
            return max(firsts) if all(firsts) else None

        return wait_for("every phone's list", last)

    def _arrivals(self, rate: float, random: Random) -> Iterator[float]:
        """The first at once and the rest at random, whether or not the earlier ones have been answered."""
        due = time.monotonic()
        while not self._rest.wait(due - time.monotonic()):
            yield due
            due += random.expovariate(rate)

    def _tap(self, rate: float) -> None:
        random = Random(f"taps {self._seed}")
        for due in self._arrivals(rate, random):
            phones = random.sample(self._phones, len(self._phones))
            tasks = ((phone, task) for phone in phones for task in phone.open_tasks() if self._claim(task))
            if found := next(tasks, None):
                found[0].tap(due, found[1] | {"key": uuid.uuid4().hex})
            else:
                self.log.append(Request("taps", due, 0, "No list has anything left to tap."))

    def _claim(self, task: Fields) -> bool:
        """People see that a colleague has the goods, also before their list says so."""
        work = (task["action"], task["reference"], task["area"])
        is_free = work not in self._taken
        self._taken.add(work)
        return is_free

    def _sell(self, rate: float, orders: Sequence[dict[str, Any]]) -> None:
        random = Random(f"orders {self._seed}")
        for number, due in zip(count(1), self._arrivals(rate, random), strict=False):
            order = random.choice(orders) | {"reference": f"SHOP-{number}"}
            answer = self._shop.post_json("/api/v1/orders/", order)
            is_added = answer.status == 201
            self.log.append(Request("shop", due, time.monotonic() - due, "" if is_added else str(answer)))
            if is_added:
                self.orders_acknowledged.append(order["reference"])


def _started(work: Any, *arguments: object) -> Thread:
    thread = Thread(target=work, args=arguments, daemon=True)
    thread.start()
    return thread
