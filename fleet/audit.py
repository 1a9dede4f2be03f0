"""Writes the audit trail. Services say what changed; who did it comes from the request or the task."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from django.db.models import Model
from django.http import HttpRequest, HttpResponseBase

from fleet.models import AuditEntry, User

Changes = Mapping[str, tuple[Any, Any]]
Respond = Callable[[HttpRequest], HttpResponseBase]

# The trail says that these changed, never to what: it would outlive their erasure.
PERSONAL_FIELDS = ("customer", "address", "postcode", "latitude", "longitude", "phone", "notes")

# A function, because the API learns who holds a token only inside the view.
_actor: ContextVar[Callable[[], object]] = ContextVar("actor", default=lambda: None)


@contextmanager
def _acting(find: Callable[[], object]) -> Iterator[None]:
    token = _actor.set(find)
    try:
        yield
    finally:
        _actor.reset(token)


def acting_as(user: User | None) -> Any:
    """For tasks that work for a user."""
    return _acting(lambda: user)


def note_the_actor(respond: Respond) -> Respond:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        with _acting(lambda: request.user):
            return respond(request)

    return middleware


def entry(subject: Model, action: str, changes: Changes | None = None) -> AuditEntry:
    """Not saved, for bulk writes."""
    actor = _actor.get()()
    return AuditEntry(
        by_id=actor.pk if isinstance(actor, User) else None,
        kind=str(subject._meta.model_name),
        subject_id=subject.pk,
        label=str(subject)[:200],
        action=action,
        changes={
            name: None if name in PERSONAL_FIELDS else [str(v) if isinstance(v, Model) else v for v in values]
            for name, values in (changes or {}).items()
        },
    )


def record(subject: Model, action: str, changes: Changes | None = None) -> None:
    entry(subject, action, changes).save()
