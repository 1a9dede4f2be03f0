"""A picker's or a driver's own day: what is done, and what the plan in force still asks. No money."""

from dataclasses import dataclass, field
from datetime import date, datetime, time

from django.utils import timezone

from fleet import clock
from fleet.models import Area, Region, User
from orders.models import Mode, Order, OrderStatus
from planning.models import Picked, PlanWindow, Stop, StopState, Trip
from planning.services.in_force import loads_ahead, open_picks, orders_picked_in
from planning.services.past import catch_up
from planning.services.readiness import not_ready
from planning.services.slot import Slot


@dataclass
class FloorWindow:
    date: date
    start: time
    end: time
    departs_at: datetime | None

    @property
    def hours(self) -> str:
        return clock.hours_label(self.start, self.end)

    @property
    def ends_at(self) -> datetime:
        return clock.end_moment(self.date, self.end)


@dataclass
class PickLine:
    order: str
    boxes: int
    is_done: bool
    is_on_hold: bool
    delivery_date: date
    delivery_start: time
    truck: str | None  # Only where the order leaves in this window; else its boxes are stored.


@dataclass
class PickWindow(FloorWindow):
    picks: list[PickLine] = field(default_factory=list)

    @property
    def boxes_to_pick(self) -> int:
        return sum(pick.boxes for pick in self.picks if not pick.is_done and not pick.is_on_hold)


@dataclass
class StopLine:
    order: Order
    state: str  # "planned", or a StopState.
    is_withdrawn: bool  # Cancelled, moved or grown too much: it is not to be delivered on this trip.


@dataclass
class TripWindow(FloorWindow):
    truck: str
    region: Region
    has_left: bool
    stops: list[StopLine] = field(default_factory=list)

    @property
    def boxes(self) -> dict[Area, int]:
        return {
            area: sum(stop.order.boxes[area] for stop in self.stops if not stop.is_withdrawn) for area in Area
        }


class Terms:
    """A trip belongs to whoever is the truck's driver when it leaves."""

    def __init__(self, driver: User) -> None:
        self._terms = list(driver.driver_terms.all())
        self.truck_ids = {term.truck_id for term in self._terms}

    def cover(self, truck_id: int, moment: datetime) -> bool:
        return any(
            term.truck_id == truck_id and term.since <= moment and (term.until is None or moment < term.until)
            for term in self._terms
        )


def picks_on(day: date, area: str) -> list[PickWindow]:
    """By window, most urgent first."""
    catch_up()
    planned = PlanWindow.objects.filter(in_force=True, date=day)
    windows = {w.start: PickWindow(day, w.start, w.end, w.departs_at) for w in planned}
    records = Picked.objects.filter(date=day, area=area)
    orders = Order.objects.live() & (
        orders_picked_in(planned) | Order.objects.filter(pk__in=records.values("order"))
    )
    due = {
        pk: (reference, Slot(on, start))
        for pk, reference, on, start in orders.values_list("pk", "reference", "date", "start")
    }
    trucks = dict(Stop.objects.still_booked().filter(date=day).values_list("order", "truck__code"))
    trucks.update(loads_ahead().filter(window__date=day).values_list("order", "trip__truck__code"))

    def add(start: time, order: int, boxes: int, *, is_done: bool = False, is_on_hold: bool = False) -> None:
        if order in due:
            reference, delivery = due[order]
            truck = trucks.get(order) if delivery == (day, start) else None
            windows[start].picks.append(PickLine(reference, boxes, is_done, is_on_hold, *delivery, truck))

    for record in records:
        windows.setdefault(record.start, PickWindow(day, record.start, record.end, None))
        add(record.start, record.order_id, record.boxes, is_done=True)
    for pick in open_picks(orders):
        if pick.area == area and pick.slot.day == day and pick.slot.start in windows:
            add(pick.slot.start, pick.order_id, pick.boxes, is_on_hold=pick.is_on_hold)
    for window in windows.values():
        window.picks.sort(
            key=lambda p: (p.is_on_hold, p.delivery_date, p.delivery_start, p.truck or "", p.order)
        )
    return [window for _, window in sorted(windows.items()) if window.picks]


def trips_on(day: date, driver: User) -> list[TripWindow]:
    """By window; the store's orders first, then the homes by postcode and street."""
    catch_up()
    terms, now = Terms(driver), timezone.now()
    stops = Stop.objects.filter(date=day, truck__in=terms.truck_ids).select_related(
        "order", "truck", "region", "journey"
    )
    loaded = {(stop.order_id, stop.start, stop.truck_id): stop for stop in stops if stop.journey is None}
    trips: dict[tuple[time, int], TripWindow] = {}

    def add(
        window: Stop | PlanWindow, going: Stop | Trip, leaves_at: datetime | None, line: StopLine
    ) -> None:
        has_left = line.state not in ("planned", StopState.LOADED)
        if terms.cover(going.truck_id, leaves_at if has_left and leaves_at else now):
            trip = TripWindow(
                day, window.start, window.end, leaves_at, going.truck.code, going.region, has_left
            )
            trips.setdefault((window.start, going.truck_id), trip).stops.append(line)

    for stop in stops:
        if stop.journey:
            add(stop, stop, stop.journey.left_at, StopLine(stop.order, stop.state, stop.order.is_cancelled))
    loads = loads_ahead().filter(window__date=day, trip__truck__in=terms.truck_ids)
    held = not_ready(loads)
    for load in loads.select_related("order", "window", "trip__truck", "trip__region"):
        assert load.trip
        is_loaded = loaded.pop((load.order_id, load.window.start, load.trip.truck_id), None)
        stays = load.order_id in held or load.order.status == OrderStatus.ON_HOLD
        line = StopLine(load.order, StopState.LOADED if is_loaded else "planned", stays)
        add(load.window, load.trip, load.window.departs_at, line)
    for stop in loaded.values():
        add(stop, stop, None, StopLine(stop.order, stop.state, is_withdrawn=True))
    for trip in trips.values():
        trip.stops.sort(
            key=lambda s: (s.order.mode == Mode.HOME, s.order.postcode, s.order.address, s.order.reference)
        )
    return [trip for _, trip in sorted(trips.items())]
