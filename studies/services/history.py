"""What the past cost and how it went. The database does the adding: no order is loaded."""

from collections import defaultdict
from dataclasses import dataclass, field, fields
from datetime import date
from typing import Any

from django.db.models import (
    Count,
    F,
    FloatField,
    Func,
    IntegerField,
    OuterRef,
    Q,
    QuerySet,
    Subquery,
    Sum,
    Value,
)
from django.db.models.fields.json import KT
from django.db.models.functions import Cast, Coalesce, NullIf, TruncDate
from django.utils.translation import gettext as _

from fleet.errors import Refused
from fleet.models import Area
from orders.models import Mode
from planning.models import Journey, Picked, Plan, PlanWindow, Stop, StopState, Trip
from planning.services.past import catch_up
from studies.analysis.report import ratio

Span = tuple[date, date]


@dataclass
class Tally:
    """Of a day, a region, a mode or a whole period. What does not apply to it stays empty."""

    orders: int = 0  # That left the warehouse.
    failed: int = 0
    reported: int = 0  # Delivered, by the driver's word.
    late: int = 0
    boxes: int = 0
    room: int = 0
    transport: float = 0.0
    picking: float = 0.0
    availability: float = 0.0
    picked: defaultdict[str, int] = field(default_factory=lambda: defaultdict(int))  # By area.
    capacity: defaultdict[str, int] = field(default_factory=lambda: defaultdict(int))
    pay: defaultdict[str, float] = field(default_factory=lambda: defaultdict(float))  # By truck.

    @property
    def cost(self) -> float:
        return self.transport + self.picking + self.availability

    @property
    def cost_per_order(self) -> float | None:
        return ratio(self.cost, self.orders - self.failed)

    @property
    def truck_fill(self) -> float | None:
        return ratio(self.boxes, self.room)

    @property
    def occupancy(self) -> dict[str, float | None]:
        return {area: ratio(self.picked[area], self.capacity[area]) for area in Area.values}

    @property
    def pay_spread(self) -> float | None:
        """Among the trucks that drove."""
        return max(self.pay.values()) - min(self.pay.values()) if self.pay else None

    def add(self, other: "Tally") -> None:
        for name in (each.name for each in fields(self)):
            own, theirs = getattr(self, name), getattr(other, name)
            if isinstance(own, dict):
                for key, amount in theirs.items():
                    own[key] += amount
            else:
                setattr(self, name, own + theirs)


class History:
    def __init__(self, first_day: date, last_day: date) -> None:
        if last_day < first_day:
            raise Refused.field("last_day", _("The last day cannot come before the first."))
        catch_up()
        self.first_day, self.last_day = span = first_day, last_day
        self._days: defaultdict[date, Tally] = defaultdict(Tally)
        self._regions: defaultdict[str, Tally] = defaultdict(Tally)
        self._modes: defaultdict[str, Tally] = defaultdict(Tally)
        self._count_stops(span)
        home_transport = self._count_journeys(span)
        self._count_windows(span)
        self.total = Tally()
        for day in self._days.values():
            self.total.add(day)
        self._share_out(home_transport)
        self.by_day = dict(sorted(self._days.items()))
        self.by_region = dict(sorted(self._regions.items()))
        self.by_mode = {mode: self._modes[mode] for mode in Mode.values if mode in self._modes}

    def _count_stops(self, span: Span) -> None:
        window = PlanWindow.objects.filter(in_force=True, date=OuterRef("date"), start=OuterRef("start"))
        reported = Q(state=StopState.DELIVERED, by__isnull=False)
        rows = (
            Stop.objects.filter(date__range=span, journey__isnull=False)
            .values_list("date", "region__code", "order__mode")
            .annotate(
                orders=Count("id"),
                failed=Count("id", filter=Q(state=StopState.FAILED)),
                reported=Count("id", filter=reported),
                late=Count("id", filter=reported & Q(at__gt=Subquery(window.order_by().values("ends_at")))),
                boxes=Sum(F("order__dry") + F("order__fresh") + F("order__frozen")),
            )
            .order_by()
        )
        for day, region, mode, orders, failed, reported_count, late, boxes in rows:
            for tally in (self._days[day], self._regions[region], self._modes[mode]):
                tally.orders += orders
                tally.failed += failed
                tally.reported += reported_count
                tally.late += late
            self._modes[mode].boxes += boxes

    def _count_journeys(self, span: Span) -> float:
        """Returns the home deliveries' share of their pay."""
        journeys, home_transport = Journey.objects.filter(date__range=span).order_by(), 0.0
        sums = {
            "paid": Sum(_float("pay")),
            "carried": Sum("boxes"),
            "room": Sum(_room()),
            "homes": Sum(_homes_pay()),
        }
        for day, region, truck, paid, boxes, room, homes in journeys.values_list(
            "date", "region__code", "truck__code"
        ).annotate(**sums):
            home_transport += homes
            for tally in (self._days[day], self._regions[region]):
                tally.transport += paid
                tally.pay[truck] += paid
                tally.boxes += boxes
                tally.room += room
        return home_transport

    def _count_windows(self, span: Span) -> None:
        windows = PlanWindow.objects.filter(in_force=True, has_departed=True, date__range=span)
        hire_per_window = _hire_per_window(windows)
        picks = (
            Picked.objects.filter(date__range=span)
            .values_list("date", "start", "area")
            .annotate(Sum("boxes"))
        )
        picked = {(day, start, area): boxes for day, start, area, boxes in picks}
        for day, start, plan, capacity, planned, cost, call_outs in windows.values_list(
            "date", "start", "plan", "capacity", "picked", "picking_cost", "call_out_cost"
        ):
            tally, boxes = self._days[day], {area: picked.get((day, start, area), 0) for area in Area.values}
            tally.picking += float(cost) * (ratio(sum(boxes.values()), sum(planned.values())) or 0)
            tally.availability += float(call_outs) + hire_per_window.get(plan, 0.0)
            for area in Area.values:
                tally.picked[area] += boxes[area]
                tally.capacity[area] += capacity[area]

    def _share_out(self, home_transport: float) -> None:
        """Picking, hire and call-outs belong to no region or mode, so they go by boxes."""
        for tallies in (self._regions.values(), self._modes.values()):
            boxes = sum(tally.boxes for tally in tallies)
            for tally in tallies:
                share = ratio(tally.boxes, boxes) or 0
                tally.picking, tally.availability = (
                    self.total.picking * share,
                    self.total.availability * share,
                )
        pickups = sum(tally.orders for mode, tally in self._modes.items() if mode != Mode.HOME)
        for mode, tally in self._modes.items():
            is_home = mode == Mode.HOME
            tally.transport = (
                home_transport
                if is_home
                else (self.total.transport - home_transport) * tally.orders / pickups
            )


def _hire_per_window(windows: QuerySet[PlanWindow]) -> dict[int, float]:
    """By plan. A re-plan has the hire of whole days, but lacks the windows that had ended: they count too."""
    ended = PlanWindow.objects.filter(
        in_force=True,
        date__gte=OuterRef("run__start"),
        date__lte=OuterRef("made_on"),
        ends_at__lte=OuterRef("run__created_at"),
    )
    own = PlanWindow.objects.filter(plan=OuterRef("pk"))
    plans = (
        Plan.objects.filter(pk__in=windows.values("plan"), availability_cost__gt=0)
        .annotate(made_on=TruncDate("run__created_at"))
        .annotate(
            call_outs=_of_all(own, "SUM", "call_out_cost"),
            shares=_of_all(own, "COUNT", "pk") + _of_all(ended, "COUNT", "pk"),
        )
    )
    return {
        pk: (float(cost) - call_outs) / shares
        for pk, cost, call_outs, shares in plans.values_list("pk", "availability_cost", "call_outs", "shares")
    }


def _of_all(windows: QuerySet[PlanWindow], function: str, field: str) -> Subquery:
    whole = Cast(Func(field, function=function), FloatField())
    return Subquery(windows.order_by().values(whole=whole))


def _float(name: str) -> Cast:
    return Cast(name, FloatField())


def _room() -> Coalesce:
    """The room that a journey's trip was planned with, or else its truck's usual room."""
    dry, fresh, frozen = (Cast(KT(f"room__{area}"), IntegerField()) for area in Area.values)
    trip = Trip.objects.filter(
        window__in_force=True,
        window__date=OuterRef("date"),
        window__start=OuterRef("start"),
        truck=OuterRef("truck"),
    )
    usual = F("truck__dry_capacity") + F("truck__fresh_capacity") + F("truck__frozen_capacity")
    planned = Subquery(trip.annotate(total=dry + fresh + frozen).values("total"))
    return Coalesce(planned, usual, output_field=IntegerField())


def _homes_pay() -> Any:
    """Home orders bear the driving from door to door and their own charges, and their share of the rest."""

    def part(some: Any, whole: Any, otherwise: Any) -> Any:
        return Coalesce(some / NullIf(whole, Value(0.0)), otherwise)

    homes, stores = _float("home_orders"), _float("store_orders")
    share = part(homes, homes + stores, Value(0.0))
    doors = homes * _float("region__radius_km") * _float("region__wiggle_factor")
    of_km = part(doors, doors + _float("region__round_trip_km"), Value(0.0))
    home_charges = homes * _float("truck__home_charge")
    of_charges = part(home_charges, home_charges + stores * _float("truck__pickup_charge"), share)
    return (
        _float("travel") * (of_km + (Value(1.0) - of_km) * share)
        + _float("charges") * of_charges
        + _float("handling") * share
    )
