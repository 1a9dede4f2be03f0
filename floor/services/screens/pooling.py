"""After an approval every phone asks for its list at once. They share the reading that is common to them."""

import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import lru_cache
from threading import Lock
from typing import Any, TypeVar

_SECONDS = 5  # By which a change that has no pulse may be missed.

Result = TypeVar("Result")


@lru_cache(maxsize=32)
def _place(key: Hashable, period: float) -> "tuple[Lock, list[Any]]":
    return Lock(), []


@dataclass(frozen=True)
class Pool:
    state: str  # Of the floor, taken before anything is read. Empty: nothing is shared.

    def read(self, what: Hashable, read: Callable[[], Result]) -> Result:
        """Those who ask for the same get the same object, so none of them may change it."""
        if not self.state:
            return read()
        turn, found = _place((self.state, what), time.monotonic() // _SECONDS)
        with turn:
            if not found:
                found.append(read())
        result: Result = found[0]
        return result


ALONE = Pool("")
