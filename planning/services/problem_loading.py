"""Makes the database hold a problem file, moved to other dates."""

from collections import defaultdict
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.utils import timezone

from fleet import clock
from fleet.errors import Refused
from fleet.models import (
    PayAdjustment,
    PlanningRules,
    Region,
    Truck,
    TruckException,
    TruckShift,
    WeeklyWindow,
    WindowException,
    lock_planning,
)
from fleet.models.rules import MAX_DAYS
from orders.models import Order
from planning.optimizer import problem as model
from planning.services.snapshot import take_snapshot

_USUAL_LENGTH = timedelta(hours=2)

Row = TypeVar("Row", bound=models.Model)
Hours = tuple[date, time, time]


@transaction.atomic
def load_problem(problem: model.Problem, first_day: date) -> int:
    """Replaces the windows, retires other trucks and regions, and returns the number of days."""
    rules = lock_planning()
    if Order.objects.exists():
        raise Refused(
            "This database already has orders. Use an empty one: set CRATEPLAN_DATA_DIR to a new folder."
        )
    if problem.fixed_picks or any(any(order.picked) or any(order.pinned) for order in problem.orders):
        raise Refused("This problem has finished or pinned work, which only the solve command can take.")
    hours = _hours(problem, first_day)
    days = (max(day for day, _, _ in hours.values()) - first_day).days + 1
    if days > MAX_DAYS:
        raise Refused(f"windows: they span {days} days; one plan covers {MAX_DAYS} at most.")
    _load_rules(rules, problem.rules)
    _load_windows(problem, hours, clock.days_from(first_day, days))
    regions = _load_regions(problem)
    trucks = _load_trucks(problem, hours, first_day, days)
    _load_orders(problem, hours, regions)
    _load_previous_pay(problem, trucks, first_day, days)
    return days


def _hours(problem: model.Problem, first_day: date) -> dict[str, Hours]:
    """A window without an end lasts two hours, or until the next one or midnight."""
    if not problem.windows:
        raise Refused("windows: there are none.")
    shift = first_day - problem.windows[0].start.date()
    starts = [window.start.replace(tzinfo=None, second=0, microsecond=0) for window in problem.windows]
    hours = {}
    for window, start, following in zip(problem.windows, starts, [*starts[1:], None], strict=True):
        midnight = datetime.combine(start.date() + timedelta(days=1), clock.MIDNIGHT)
        end = (
            window.end.replace(tzinfo=None, second=0, microsecond=0) if window.end else start + _USUAL_LENGTH
        )
        end = min(end, following or midnight, midnight)
        if end <= start:
            raise Refused(f"window {window.id}: it must end after its start, and before the next one starts.")
        hours[window.id] = (start.date() + shift, start.time(), end.time())
    return hours


def _decimal(value: float | None) -> Any:
    return None if value is None else round(Decimal(str(value)), 6)


def _valid(row: Row, place: str, skip: tuple[str, ...] = ()) -> Row:
    try:
        row.clean_fields(skip)
    except ValidationError as error:
        causes = " ".join(f"{field}: {' '.join(texts)}" for field, texts in error.message_dict.items())
        raise Refused(f"{place}: {causes}") from error
    return row


def _load_rules(row: PlanningRules, rules: model.Rules) -> None:
    for name in ("max_occupancy_spread", "max_pay_spread", "max_advance_hours", "max_leveling_premium"):
        setattr(row, name, _decimal(getattr(rules, name)))
    row.occupancy_scope, row.max_home_stops = rules.occupancy_scope.value, rules.max_home_stops
    _valid(row, "rules").save()


def _window_terms(window: model.Window, end: time) -> dict[str, Any]:
    terms = {"end": end, "availability_cost": _decimal(window.availability_cost)}
    for area in model.AREAS:
        terms[f"{area}_capacity"] = window.picking_capacity.of(area)
        terms[f"{area}_cost"] = _decimal(window.picking_cost[area])
        terms[f"{area}_boxes_per_picker"] = window.boxes_per_picker.of(area) or None
    return terms


def _load_windows(problem: model.Problem, hours: dict[str, Hours], days: list[date]) -> None:
    """The first week becomes the weekly pattern; later days differ from it by exceptions."""
    WeeklyWindow.objects.all().delete()
    WindowException.objects.all().delete()
    by_day: defaultdict[date, dict[time, tuple[str, dict[str, Any]]]] = defaultdict(dict)
    for window in problem.windows:
        day, start, end = hours[window.id]
        by_day[day][start] = (f"window {window.id}", _window_terms(window, end))
    for index, day in enumerate(days):
        usual = by_day[days[index % 7]]
        for start, (place, terms) in by_day[day].items():
            if index < 7:
                _valid(WeeklyWindow(weekday=day.weekday(), start=start, **terms), place).save()
            elif start not in usual or terms != usual[start][1]:
                _valid(WindowException(date=day, start=start, **terms), place).save()
        for start in usual.keys() - by_day[day].keys():
            WindowException.objects.create(date=day, start=start, is_closed=True)


def _retire_all(kind: type[Region] | type[Truck]) -> None:
    for row in kind.objects.filter(is_active=True):  # One by one, for the audit trail.
        row.is_active = False
        row.save()


def _save_by_code(kind: type[Row], code: str, fields: dict[str, Any]) -> Row:
    place = f"{kind._meta.model_name} {code}"
    row = kind._default_manager.filter(code__iexact=code).first() or kind()
    if row.pk and row.is_active:  # type: ignore[attr-defined]
        raise Refused(f"{place}: another id differs from it only in letter case.")
    for name, value in (fields | {"code": code, "is_active": True}).items():
        setattr(row, name, value)
    _valid(row, place).save()
    return row


def _load_regions(problem: model.Problem) -> dict[str, Region]:
    _retire_all(Region)
    names = ("round_trip_km", "radius_km", "wiggle_factor")
    return {
        region.id: _save_by_code(Region, region.id, {name: _decimal(getattr(region, name)) for name in names})
        for region in problem.regions
    }


def _compartments(room: model.Boxes) -> dict[str, Any]:
    return {f"{area}_capacity": room.of(area) for area in model.AREAS}


def _load_trucks(
    problem: model.Problem, hours: dict[str, Hours], first_day: date, days: int
) -> dict[str, Truck]:
    _retire_all(Truck)
    for schedule in (TruckShift, TruckException, PayAdjustment):
        schedule.objects.all().delete()
    trucks = {}
    for truck in problem.trucks:
        fields = {
            name: _decimal(getattr(truck, name))
            for name in ("km_cost", "box_cost", "home_charge", "pickup_charge")
        }
        fields |= {
            "hire_per_day": _decimal(truck.availability_cost / days),
            "joined": min(first_day, timezone.localdate()),
        }
        trucks[truck.id] = row = _save_by_code(Truck, truck.id, fields | _compartments(truck.capacity))
        for window, room in truck.capacity_in.items():
            day, start, end = hours[window]
            exception = TruckException(truck=row, first_day=day, last_day=day, start=start, end=end)
            if any(room):
                exception.is_on_the_road = True
                exception.dry_capacity, exception.fresh_capacity, exception.frozen_capacity = room
            _valid(exception, f"truck {truck.id} in {window}").save()
    return trucks


def _load_orders(problem: model.Problem, hours: dict[str, Hours], regions: dict[str, Region]) -> None:
    def row(order: model.Order) -> Order:
        day, start, end = hours[order.window]
        fields = {"reference": order.id, "date": day, "start": start, "end": end, "mode": order.mode.value}
        made = Order(region=regions[order.region], **fields, **order.boxes._asdict())
        return _valid(made, f"order {order.id}", skip=("region",))

    Order.objects.bulk_create(map(row, problem.orders), 2_000)


def _load_previous_pay(problem: model.Problem, trucks: dict[str, Truck], first_day: date, days: int) -> None:
    """As adjustments, less what a truck is credited anyway for its days off the road."""
    snapshot = take_snapshot(first_day, days, clock.moment(first_day, clock.MIDNIGHT)).problem
    for truck in problem.trucks:
        if amount := round(Decimal(str(truck.previous_pay - snapshot.truck_by_id[truck.id].previous_pay)), 2):
            eve = first_day - timedelta(days=1)
            adjustment = PayAdjustment(truck=trucks[truck.id], date=eve, amount=amount, reason="Previous pay")
            _valid(adjustment, f"truck {truck.id}: previous pay").save()
