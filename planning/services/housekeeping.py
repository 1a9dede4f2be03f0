"""Does the chores that are due. Any number of processes may do so at once."""

import logging
from collections.abc import Iterable
from datetime import timedelta

from django.db import InterfaceError, OperationalError
from django.utils import timezone

from fleet.chores import Chore, all_chores
from planning.models import ChoreTurn

log = logging.getLogger(__name__)

_RETRY_AFTER = timedelta(minutes=10)


def do_a_round(chores: Iterable[Chore] | None = None) -> None:
    for chore in all_chores() if chores is None else chores:
        try:
            _do_if_due(chore)
        except (OperationalError, InterfaceError) as error:
            log.error("%s waits for the database: %s", chore.name, error)
        except Exception:  # One broken chore must not cost the others their turn.
            log.exception("%s failed", chore.name)


def _do_if_due(chore: Chore) -> None:
    if chore.every is None:
        chore.work()
        return
    now = timezone.now()
    turn, _ = ChoreTurn.objects.get_or_create(name=chore.name, defaults={"due_at": now})
    turns = ChoreTurn.objects.filter(pk=turn.pk)
    # Taken for a short while only, so that a chore which fails or is killed is soon tried again.
    retry_at = now + min(chore.every, _RETRY_AFTER)
    if turn.due_at <= now and turns.filter(due_at=turn.due_at).update(due_at=retry_at):
        chore.work()
        turns.update(due_at=now + chore.every)
