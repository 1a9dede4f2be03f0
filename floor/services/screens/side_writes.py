from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.db import OperationalError, transaction


@contextmanager
def if_there_is_room() -> Iterator[None]:
    """For what a list stores while it is read. On a full disk it is worked out again next time."""
    with suppress(OperationalError), transaction.atomic():
        yield
