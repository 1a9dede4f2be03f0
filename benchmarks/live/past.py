"""Gives a site weeks that were worked, and then the week that is being worked. Runs inside the site.

The oldest week is planned, approved and driven by the product itself, with the clock turned back. The
database copies its rows for the weeks after it.
"""

from datetime import time, timedelta
from typing import Any

import time_machine
from django.core.management.color import no_style
from django.db import connection, models, transaction
from django.db.models import F, Max
from django.utils import timezone

from benchmarks.live import warehouse
from benchmarks.live.visitor import Login
from fleet import clock
from fleet.models import Area, AuditEntry, Role, User
from floor.models import Action, Assignment, LoadedBox, Problem, Tap
from floor.services import upkeep
from floor.services.picks import shares
from floor.services.picks.roster import Roster, pickers
from orders.models import Order, OrderStatus
from planning.models import (
    Journey,
    Load,
    Pick,
    Picked,
    Plan,
    PlanWindow,
    Run,
    Stop,
    StopState,
    StoredFile,
    Trip,
    TruckPay,
)
from planning.optimizer.synthetic import Shape
from planning.services.past import catch_up

_WEEK = timedelta(days=7)
_COPIED: tuple[type[models.Model], ...] = (
    *(Order, StoredFile, Run, Plan, PlanWindow, Pick, Trip, Load, TruckPay),
    *(Picked, Journey, Stop, Tap, Problem, AuditEntry),
)
_PRUNED: tuple[type[models.Model], ...] = (Assignment, LoadedBox)
_TAPS_PER_PROBLEM = 200


def build(shape: Shape, picker_count: int, weeks: int, seed: int) -> dict[str, Any]:
    """Returns the logins, and what the pages' addresses need."""
    today = timezone.localdate()
    first_day = today - weeks * _WEEK
    with time_machine.travel(clock.moment(first_day - timedelta(days=1), time(12))):
        warehouse.set_up(shape, picker_count, first_day, seed)
        warehouse.put_in_force(first_day, shape.days)
        for day in clock.days_from(first_day, shape.days):
            shares.shared_out(day, Area.values, Roster(day, day))
    _report_all_work()
    _copy_the_week(weeks)
    with time_machine.travel(clock.moment(today - timedelta(days=1), time(22))):
        plan = warehouse.put_in_force(today, shape.days)
    catch_up()
    upkeep.prune()
    warehouse.analyse()
    logins: dict[str, Login] = {
        role: warehouse.log_in(User.objects.filter(role=role).earliest("id")) for role in Role.values
    }
    order = Order.objects.filter(date=today - timedelta(days=1)).select_related("region").earliest("id")
    days = {"today": today, "yesterday": order.date, "week_ago": today - _WEEK, "later": today + _WEEK / 2}
    names = {"plan": plan.pk, "order": order.pk, "reference": order.reference, "region": order.region.code}
    rows = {str(model.__name__): model._default_manager.count() for model in _COPIED + _PRUNED}
    return {"logins": logins, "names": days | names, "rows": rows}


@transaction.atomic
def _report_all_work() -> None:
    """A tap for each pick, for each area's loading and for each delivery."""
    catch_up()
    crew, taps, boxes = list(pickers()), [], []
    for record in Picked.objects.select_related("order"):
        picker = crew[record.pk % len(crew)]
        taps.append(_tap(Action.PICK, picker.pk, record, area=record.area, boxes=record.boxes))
    for stop in Stop.objects.select_related("order", "truck"):
        driver, trip = stop.truck.driver_id, {"date": stop.date, "start": stop.start, "truck": stop.truck}
        for area, count in stop.order.boxes.items():
            taps += [_tap(Action.LOAD, driver, stop, area=area, truck=stop.truck)] if count else []
            boxes += [LoadedBox(order=stop.order, area=area, number=n + 1, **trip) for n in range(count)]
        taps.append(_tap(Action.DELIVER, driver, stop, truck=stop.truck))
    Tap.objects.bulk_create(taps, 2_000)
    LoadedBox.objects.bulk_create(boxes, 2_000)
    Problem.objects.bulk_create(Problem(tap=tap, settled_at=tap.made_at) for tap in taps[::_TAPS_PER_PROBLEM])
    Stop.objects.update(state=StopState.DELIVERED)
    Journey.objects.update(back_at=F("left_at") + timedelta(hours=1))
    Order.objects.update(status=OrderStatus.DELIVERED)
    AuditEntry.objects.all().delete()  # Those that stay are about orders, so their copies can follow them.
    shop = User.objects.get(role=Role.SHOP)
    AuditEntry.objects.bulk_create(
        AuditEntry(at=at, by=shop, kind="order", subject_id=pk, label=reference, action="added")
        for pk, reference, at in Order.objects.values_list("pk", "reference", "created_at")
    )


def _tap(action: Action, by: Any, work: Picked | Stop, **details: Any) -> Tap:
    details |= {
        "order": work.order,
        "reference": work.order.reference,
        "date": work.date,
        "start": work.start,
    }
    return Tap(action=action, by_id=by, made_at=work.at, had_effect=True, **details)


@transaction.atomic
def _copy_the_week(weeks: int) -> None:
    """The last copy is this week's, and has only its orders."""
    kinds = _COPIED + _PRUNED
    last_ids = {kind: kind._default_manager.aggregate(last=Max("id", default=0))["last"] for kind in kinds}
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":  # Checking each foreign key would take minutes.
            cursor.execute("SET LOCAL session_replication_role = replica")
        else:
            cursor.execute("PRAGMA cache_size = -500000")
        for week in range(1, weeks + 1):
            is_recent = (weeks - week - 1) * _WEEK < upkeep.KEPT_FOR
            for kind in (Order,) if week == weeks else kinds if is_recent else _COPIED:
                cursor.execute(_copy(kind, week, last_ids))
        for statement in connection.ops.sequence_reset_sql(no_style(), kinds):
            cursor.execute(statement)
    Order.objects.filter(id__gt=weeks * last_ids[Order]).update(status=OrderStatus.NEW)


def _copy(kind: type[models.Model], week: int, last_ids: dict[type[models.Model], int]) -> str:
    quote, fields = connection.ops.quote_name, kind._meta.concrete_fields
    table, columns = quote(kind._meta.db_table), [quote(str(field.column)) for field in fields]
    values = [_shifted(field, column, week, last_ids) for field, column in zip(fields, columns, strict=True)]
    source = f"SELECT {', '.join(values)} FROM {table} WHERE id <= {last_ids[kind]} ORDER BY id"
    return f"INSERT INTO {table} ({', '.join(columns)}) {source}"


def _shifted(field: "models.Field[Any, Any]", column: str, week: int, last_ids: dict[Any, int]) -> str:
    """The SQL for a column's value so many weeks later."""
    on_sqlite = connection.vendor == "sqlite"
    target = (
        field.model if field.primary_key else Order if field.name == "subject_id" else field.related_model
    )
    if target in last_ids:
        return f"{column} + {week * last_ids[target]}"
    if isinstance(field, models.DateField):
        kind = "datetime" if isinstance(field, models.DateTimeField) else "date"
        return f"{kind}({column}, '+{7 * week} days')" if on_sqlite else f"{column} + interval '{week} weeks'"
    if isinstance(field, models.UUIDField):
        return "lower(hex(randomblob(16)))" if on_sqlite else "gen_random_uuid()"
    if field.name in ("reference", "label"):
        return f"'W{week:02}-' || {column}"
    if field.name in ("approval_number", "approvals_seen"):
        return f"{column} + {week}"
    return column
