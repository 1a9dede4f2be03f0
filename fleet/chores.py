"""Work that is done by the clock. An app declares its own in a module named `chores`."""

from collections.abc import Callable
from datetime import timedelta
from typing import NamedTuple

from django.utils.module_loading import autodiscover_modules

Work = Callable[[], object]


class Chore(NamedTuple):
    name: str
    work: Work
    every: timedelta | None


_declared: dict[str, Chore] = {}


def chore(work: Work, *, every: timedelta | None = None) -> None:
    """Has `work` done in each housekeeping round, or once per `every` across all machines and restarts.

    Work for each round must be quick when there is nothing to do, and safe in two processes at once.
    """
    name = f"{work.__module__}.{work.__name__}"
    _declared[name] = Chore(name, work, every)


def all_chores() -> list[Chore]:
    autodiscover_modules("chores")
    return list(_declared.values())
