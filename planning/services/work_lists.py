"""A picker's or a driver's own day: what is done, and what the plan in force still asks. No money."""

from dataclasses import dataclass, field
from datetime import date, datetime, time

from fleet import clock
from fleet.models import Area, Region, User
from orders.models import Mode, Order
from planning.models import Picked, PlanWindow, Stop, StopState
from planning.services.in_force import loads_ahead, open_picks, orders_picked_in
from planning.services.past import catch_up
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
    note: str = ""


@dataclass
class TripWindow(FloorWindow):
    truck: str
    region: Region
    has_left: bool
    stops: list[StopLine] = field(default_factory=list)

    @property
    def boxes(self) -> dict[Area, int]:
        return {
            area: sum(stop.order.boxes[area] for stop in self.stops if not stop.order.is_cancelled)
            for area in Area
        }


class Terms:
    """A trip belongs to whoever is the truck's driver when its window ends."""

    def __init__(self, driver: User) -> None:
        self._terms = list(driver.driver_terms.all())
        self.truck_ids = {term.truck_id for term in self._terms}

    def cover(self, truck_id: int, ends_at: datetime) -> bool:
        return any(
            term.truck_id == truck_id
            and term.since < ends_at
            and (term.until is None or ends_at <= term.until)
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
    terms = Terms(driver)
    trips: dict[tuple[time, int], TripWindow] = {}
    stops = Stop.objects.filter(date=day, truck__in=terms.truck_ids).select_related(
        "order", "truck", "region", "journey"
    )
    loaded = set()
    for stop in stops:
        if stop.journey is None:
            loaded.add((stop.order_id, stop.start, stop.truck_id))
            continue
        trip = TripWindow(
            day, stop.start, stop.end, stop.journey.left_at, stop.truck.code, stop.region, has_left=True
        )
        trips.setdefault((stop.start, stop.truck_id), trip).stops.append(
            StopLine(stop.order, stop.state, stop.note)
        )
    loads = loads_ahead().filter(window__date=day, trip__truck__in=terms.truck_ids)
    for load in loads.select_related("order", "window", "trip__truck", "trip__region"):
        assert load.trip
        window, truck = load.window, load.trip.truck
        trip = TripWindow(
            day, window.start, window.end, window.departs_at, truck.code, load.trip.region, has_left=False
        )
        state = StopState.LOADED.value if (load.order_id, window.start, truck.pk) in loaded else "planned"
        trips.setdefault((window.start, truck.pk), trip).stops.append(StopLine(load.order, state))
    for trip in trips.values():
        trip.stops.sort(
            key=lambda s: (s.order.mode == Mode.HOME, s.order.postcode, s.order.address, s.order.reference)
        )
    return [trip for (_, truck_id), trip in sorted(trips.items()) if terms.cover(truck_id, trip.ends_at)]
