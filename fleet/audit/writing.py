"""Writes the audit trail. Services say what changed; who did it comes from the request or the task."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from decimal import Decimal
from typing import Any

from django.conf import settings
from django.db.models import Model
from django.http import HttpRequest, HttpResponseBase
from django.utils import translation

from fleet.models import AuditEntry, User
from fleet.models.fields import plain

Changes = Mapping[str, tuple[Any, Any]]
Respond = Callable[[HttpRequest], HttpResponseBase]

# The trail says that these changed, never to what: it would outlive their erasure.
PERSONAL_FIELDS = ("customer", "address", "postcode", "latitude", "longitude", "phone", "notes")
_UNTOLD = {*PERSONAL_FIELDS, "note", "password"}

# A function, because the API learns who holds a token only inside the view.
_actor: ContextVar[Callable[[], object]] = ContextVar("actor", default=lambda: None)


@contextmanager
def _acting(find: Callable[[], object]) -> Iterator[None]:
    token = _actor.set(find)
    try:
        yield
    finally:
        _actor.reset(token)


def acting_as(user: User | None) -> AbstractContextManager[None]:
    """For tasks that work for a user."""
    return _acting(lambda: user)


def note_the_actor(respond: Respond) -> Respond:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        with _acting(lambda: request.user):
            return respond(request)

    return middleware


def entry(
    subject: Model, action: str, changes: Changes | None = None, *, by: User | None = None
) -> AuditEntry:
    """Not saved, for bulk writes. `changes` gives (before, after) by field; a plain fact is (None, it)."""
    actor = by or _actor.get()()
    # Readers get the label of the subject itself while that exists.
    with translation.override(settings.LANGUAGE_CODE):
        return AuditEntry(
            by_id=actor.pk if isinstance(actor, User) else None,
            kind=str(subject._meta.model_name),
            subject_id=subject.pk,
            label=str(subject)[:200],
            action=action,
            changes={
                name: None if name in _UNTOLD else [_plain(value) for value in values]
                for name, values in (changes or {}).items()
            },
        )


def record(subject: Model, action: str, changes: Changes | None = None, *, by: User | None = None) -> None:
    entry(subject, action, changes, by=by).save()


def _plain(value: Any) -> Any:
    if isinstance(value, Decimal):
        return plain(value)
    return str(value) if isinstance(value, Model) else value
