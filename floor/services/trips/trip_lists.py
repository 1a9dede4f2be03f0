"""A day's trips: those that have left, and those that the plan in force still asks. No money."""

from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import date, datetime, time

from fleet.models import Area, Region, Truck
from floor.models import LoadedBox
from floor.services.paper.box_codes import part_code
from floor.services.windows import Window
from orders.models import Mode, Order, OrderStatus
from planning.models import Failure, Stop, StopState
from planning.services.in_force import boxes_picked, loads_ahead
from planning.services.past import catch_up
from planning.services.readiness import not_ready
from planning.services.reports import NOT_LOADED


@dataclass
class Part:
    """An order's boxes in one compartment."""

    stop: "StopLine"
    area: Area
    boxes: int
    numbers_loaded: list[int]
    is_picked: bool
    extra: int  # On board, though the order has shrunk since.

    @property
    def loaded(self) -> int:
        return len(self.numbers_loaded)

    @property
    def code(self) -> str:
        return part_code(self.stop.order.pk, self.area)

    @property
    def is_loaded(self) -> bool:
        return self.loaded >= self.boxes and not self.extra


@dataclass
class StopLine:
    order: Order
    state: str  # NOT_LOADED, or a StopState.
    is_withdrawn: bool  # Cancelled, moved or grown too much: it is not to be delivered on this trip.
    record: Stop | None = None
    number: int | None = None  # Among the homes.
    parts: list[Part] = field(default_factory=list)
    boxes_on_board: int = 0
    has_failed_before: bool = False  # So its dry and frozen boxes were handed in at a store.

    @property
    def is_open(self) -> bool:
        return not self.is_withdrawn and self.state not in (StopState.DELIVERED, StopState.FAILED)

    @property
    def is_picked(self) -> bool:
        return all(part.is_picked for part in self.parts)

    @property
    def is_loaded(self) -> bool:
        return all(part.is_loaded for part in self.parts)

    @property
    def failure_label(self) -> str:
        return str(Failure(self.record.failure).label) if self.record and self.record.failure else ""


@dataclass
class TripWindow(Window):
    truck: Truck
    region: Region
    has_left: bool = False
    back_at: datetime | None = None
    stops: list[StopLine] = field(default_factory=list)

    @property
    def key(self) -> str:
        return f"{self.date:%m%d}-{self.start:%H%M}-{self.truck.pk}"

    @property
    def due(self) -> list[StopLine]:
        return [stop for stop in self.stops if not stop.is_withdrawn]

    @property
    def withdrawn(self) -> list[StopLine]:
        return [stop for stop in self.stops if stop.is_withdrawn]

    @property
    def at_the_store(self) -> list[StopLine]:
        return [stop for stop in self.due if stop.order.mode != Mode.HOME]

    @property
    def homes(self) -> list[StopLine]:
        return [stop for stop in self.due if stop.order.mode == Mode.HOME]

    @property
    def to_hand_in(self) -> list[StopLine]:
        """At the store, after the homes."""
        reported = [(stop, stop.record) for stop in self.due if stop.record]
        return [
            stop for stop, record in reported if record.state == StopState.FAILED or record.returned_boxes
        ]

    @property
    def compartments(self) -> dict[Area, list[Part]]:
        """In loading order: the last stop goes in first."""
        parts = [part for stop in reversed(self.due) for part in stop.parts]
        return {area: found for area in Area if (found := [part for part in parts if part.area == area])}

    @property
    def boxes(self) -> int:
        return sum(part.boxes for stop in self.due for part in stop.parts)

    @property
    def boxes_loaded(self) -> int:
        return sum(part.loaded for stop in self.due for part in stop.parts)

    @property
    def is_loaded(self) -> bool:
        return all(stop.is_loaded for stop in self.due)

    @property
    def stops_left(self) -> int:
        return sum(stop.is_open for stop in self.stops)

    @property
    def stops_done(self) -> int:
        return len(self.due) - self.stops_left

    @property
    def has_begun(self) -> bool:
        return self.has_left or any(stop.boxes_on_board for stop in self.stops)


def trip_windows(day: date, truck_ids: Collection[int] | None = None) -> list[TripWindow]:
    """Of these trucks or of all, by window and truck. Their stops are not lined up yet."""
    catch_up()
    trucks = Truck.objects.all() if truck_ids is None else Truck.objects.filter(pk__in=truck_ids)
    trips = _Trips(day, trucks.in_bulk())
    trips.add_those_that_left()
    trips.add_those_ahead()
    trips.add_what_must_come_off()
    return sorted(trips.found.values(), key=lambda trip: (trip.start, trip.truck.code))


class _Trips:
    def __init__(self, day: date, trucks: dict[int, Truck]) -> None:
        self.found: dict[tuple[time, int], TripWindow] = {}
        self._day, self._trucks = day, trucks
        stops = Stop.objects.filter(date=day, truck__in=trucks)
        self._stops = {
            (stop.start, stop.truck_id, stop.order_id): stop
            for stop in stops.select_related("order", "region", "journey")
        }
        self._loads = loads_ahead().filter(window__date=day, trip__truck__in=trucks)
        self._on_board: defaultdict[tuple[time, int, int], list[tuple[str, int]]] = defaultdict(list)
        boxes = LoadedBox.objects.filter(date=day, truck__in=trucks)
        for start, truck, order, area, number in boxes.values_list(
            "start", "truck", "order", "area", "number"
        ):
            self._on_board[start, truck, order].append((area, number))

    def add_those_that_left(self) -> None:
        for (start, truck, _), stop in list(self._stops.items()):
            if journey := stop.journey:
                trip = TripWindow(
                    self._day, start, stop.end, journey.left_at, self._trucks[truck], stop.region
                )
                trip.has_left, trip.back_at = True, journey.back_at
                is_withdrawn = stop.order.is_cancelled and stop.state == StopState.ON_THE_WAY
                self._add(trip, StopLine(stop.order, stop.state, is_withdrawn), picked=None)

    def add_those_ahead(self) -> None:
        held, picked = (
            not_ready(self._loads),
            boxes_picked(Order.objects.filter(pk__in=self._loads.values("order"))),
        )
        failed = Stop.objects.filter(order__in=self._loads.values("order"), state=StopState.FAILED)
        failed_before = set(failed.exclude(failure=Failure.DAMAGED).values_list("order", flat=True))
        for load in self._loads.select_related("order", "window", "trip__region"):
            assert load.trip
            window, truck = load.window, self._trucks[load.trip.truck_id]
            trip = TripWindow(self._day, window.start, window.end, window.departs_at, truck, load.trip.region)
            is_loaded = (window.start, truck.pk, load.order_id) in self._stops
            stays = load.order_id in held or load.order.status == OrderStatus.ON_HOLD
            line = StopLine(load.order, StopState.LOADED if is_loaded else NOT_LOADED, stays)
            line.has_failed_before = load.order_id in failed_before
            self._add(trip, line, picked)

    def add_what_must_come_off(self) -> None:
        """Boxes on a truck whose trip no longer has their order."""
        left_over = sorted(self._stops.keys() | self._on_board.keys())
        orders = Order.objects.select_related("region").in_bulk([order for _, _, order in left_over])
        for start, truck, pk in left_over:
            order, stop = orders[pk], self._stops.get((start, truck, pk))
            booked = stop or order
            trip = TripWindow(self._day, start, booked.end, None, self._trucks[truck], booked.region)
            self._add(trip, StopLine(order, StopState.LOADED, is_withdrawn=True), picked=None)

    def _add(self, trip: TripWindow, line: StopLine, picked: Counter[tuple[int, str]] | None) -> None:
        key = (trip.start, trip.truck.pk, line.order.pk)
        line.record, on_board = self._stops.pop(key, None), self._on_board.pop(key, [])
        if line.record and line.record.journey is None and not on_board:  # Reported whole, not box by box.
            on_board = [(area, n + 1) for area, boxes in line.order.boxes.items() for n in range(boxes)]
        line.boxes_on_board = len(on_board)
        for area, boxes in line.order.boxes.items():
            numbers = sorted(number for its_area, number in on_board if its_area == area)
            loaded = [number for number in numbers if number <= boxes]
            if boxes or numbers:
                is_picked = picked is None or picked[line.order.pk, area] >= boxes or len(loaded) >= boxes
                line.parts.append(Part(line, area, boxes, loaded, is_picked, len(numbers) - len(loaded)))
        self.found.setdefault(key[:2], trip).stops.append(line)
