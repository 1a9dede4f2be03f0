"""Tells an open page, in a few small queries, whether drawing it again would show anything new."""

from datetime import date, timedelta
from hashlib import sha256
from typing import NamedTuple
from uuid import uuid4

from django.db import connection
from django.db.models import TextField
from django.db.models.functions import Cast
from django.utils import timezone, translation

from fleet.models import PlanningRules, User
from floor.models import Pulse
from orders.models import OrderStatus

EVERYBODY = "everybody"
_UNSETTLED = (OrderStatus.CANCELLED, OrderStatus.CHANGED, OrderStatus.ON_HOLD)
_REDRAW_SECONDS = 60  # For what has no pulse: the clock, a new phone number, a colleague's progress.

# In SQL, since every phone asks every few seconds and the ORM would take a third of the poll to write it.
_PLAN = """
    SELECT (SELECT MAX(approval_number) FROM planning_plan), COUNT(*), MAX(updated_at)
    FROM orders_order WHERE status IN (%s, %s, %s) AND date >= %s
"""
_BEATS = "SELECT topic, beat FROM floor_pulse WHERE topic IN (%s, %s, %s) ORDER BY topic"


def of_user(user_id: int | None) -> str:
    return f"user {user_id}"


def of_area(area: str) -> str:
    """The list that an area shares."""
    return f"area {area}"


def beat(*topics: str) -> None:
    Pulse.objects.bulk_create(
        [Pulse(topic=topic, beat=uuid4()) for topic in sorted(set(topics))],
        update_conflicts=True,
        unique_fields=["topic"],
        update_fields=["beat"],
    )


class Stamp(NamedTuple):
    news: str
    minute: int

    def __str__(self) -> str:
        return f"{self.news} {self.minute}"

    def a_minute_earlier(self) -> "Stamp":
        return Stamp(self.news, self.minute - 1)


def stamp(user: User) -> Stamp:
    """Take it before reading the list, so that nothing can slip between the two."""
    topics = [EVERYBODY, of_user(user.pk), of_area(user.area)]
    marks = (_of_the_plan(), _rows(_BEATS, *topics), translation.get_language())
    minute = (int(timezone.now().timestamp()) + user.pk) // _REDRAW_SECONDS  # Not all phones in one second.
    return Stamp(sha256(repr(marks).encode()).hexdigest()[:16], minute)


def of_the_floor() -> str:
    """Changes with whatever changes anybody's stamp, apart from the clock."""
    beats = Pulse.objects.order_by("topic").values_list(Cast("beat", TextField()), flat=True)
    set_up = PlanningRules.objects.values_list("set_up_stamp").first()
    return sha256(repr((_of_the_plan(), list(beats), set_up)).encode()).hexdigest()


def _of_the_plan() -> list[tuple[object, ...]]:
    return _rows(_PLAN, *(status.value for status in _UNSETTLED), timezone.localdate() - timedelta(days=1))


def _rows(query: str, *values: str | date) -> list[tuple[object, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(query, values)
        return list(cursor.fetchall())
