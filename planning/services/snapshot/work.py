"""The orders to plan, with what is done, pinned and approved for them, and the picks that cannot move."""

from collections import Counter, defaultdict
from dataclasses import replace

from django.db.models import QuerySet

from orders.models import IN_A_PLAN, IN_THE_WAREHOUSE, Order, OrderStatus
from planning.models import Load, Pick, Picked, PlanWindow, Stop, StopState
from planning.optimizer import problem as model
from planning.services.in_force import boxes_picked, open_picks, orders_picked_in, windows_ahead
from planning.services.slot import Slot
from planning.services.snapshot.resources import Resources

Fields = defaultdict[int, dict[str, str]]  # An Assignment's fields by order id.


class Work:
    def __init__(self, resources: Resources, pins_from: QuerySet[PlanWindow] | None) -> None:
        self._resources, self._pins_from = resources, pins_from
        self._ids = {slot: slot.id for slot in resources.windows}
        self._waiting = Order.objects.filter(date__range=resources.span, status__in=IN_THE_WAREHOUSE)
        self._done = [
            (reference, model.Area(area), Slot(day, start), boxes)
            for reference, area, day, start, boxes in Picked.objects.filter(date__range=resources.span)
            .order_by("id")
            .values_list("order__reference", "area", "date", "start", "boxes")
            if Slot(day, start) in self._ids
        ]
        later = orders_picked_in(windows_ahead().filter(date__range=resources.span)).filter(
            date__gt=resources.span[1]
        )
        self.carried = [pick for pick in open_picks(later) if pick.slot in self._ids]

    @property
    def boxes_done(self) -> Counter[tuple[Slot, str]]:
        done: Counter[tuple[Slot, str]] = Counter()
        for _, area, slot, boxes in self._done:
            done[slot, area] += boxes
        return done

    def fixed_picks(self) -> tuple[model.FixedPick, ...]:
        carried = [(pick.reference, model.Area(pick.area), pick.slot, pick.boxes) for pick in self.carried]
        return tuple(
            model.FixedPick(order, area, self._ids[slot], boxes)
            for order, area, slot, boxes in self._done + carried
        )

    def orders(self) -> tuple[model.Order, ...]:
        picked = boxes_picked(self._waiting)
        approved = self._approved_trucks()
        for pick in open_picks(self._waiting):
            if pick.slot in self._ids:
                approved[pick.order_id][pick.area] = self._ids[pick.slot]
            else:
                picked[pick.order_id, pick.area] += pick.boxes
        pinned = self._pins()
        rows = self._waiting.order_by("id").values_list(
            "id", "reference", "date", "start", "region__code", "mode", "dry", "fresh", "frozen"
        )
        orders = {
            pk: model.Order(
                id=reference,
                window=self._ids[Slot(day, start)],
                region=region,
                mode=model.Mode(mode),
                boxes=model.Boxes(*boxes),
                picked=model.Boxes(
                    *(min(n, picked.get((pk, a), 0)) for a, n in zip(model.AREAS, boxes, strict=True))
                ),
                approved=model.Assignment(**approved[pk]) if pk in approved else model.UNASSIGNED,
                pinned=model.Assignment(**pinned[pk]) if pk in pinned else model.UNASSIGNED,
            )
            for pk, reference, day, start, region, mode, *boxes in rows
            if Slot(day, start) in self._ids
        }
        self._pin_loaded(orders)
        return tuple(orders.values())

    def _approved_trucks(self) -> Fields:
        loads = Load.objects.filter(
            window__in_force=True, window__date__range=self._resources.span, order__status__in=IN_A_PLAN
        )
        return self._trucks_of(loads)

    def _trucks_of(self, loads: QuerySet[Load]) -> Fields:
        booked = Load.objects.still_booked() & loads.filter(trip__truck__is_active=True)
        return defaultdict(
            dict, {pk: {"truck": code} for pk, code in booked.values_list("order", "trip__truck__code")}
        )

    def _pins(self) -> Fields:
        if self._pins_from is None:
            return defaultdict(dict)
        is_pinned = {"window__in": self._pins_from, "is_pinned": True, "order__in": self._waiting}
        pins = self._trucks_of(Load.objects.filter(**is_pinned, window__has_departed=False))
        for pk, area, day, start in (
            Pick.objects.still_booked()
            .filter(**is_pinned)
            .values_list("order", "area", "window__date", "window__start")
        ):
            if window := self._ids.get(Slot(day, start)):
                pins[pk][area] = window
        return pins

    def _pin_loaded(self, orders: dict[int, model.Order]) -> None:
        """A loaded order stays on its truck, unless that can no longer carry it."""
        stops = Stop.objects.still_booked().filter(state=StopState.LOADED, order__in=self._waiting)
        rows = stops.filter(truck__is_active=True).values_list(
            "order", "truck__code", "date", "start", "order__status"
        )
        left: dict[tuple[str, Slot], model.Boxes] = {}
        # Of a load that has outgrown its truck, the orders that changed come off.
        for pk, truck, day, start, _ in sorted(rows, key=lambda row: (row[-1] != OrderStatus.LOADED, row[0])):
            if (order := orders.get(pk)) is None:
                continue
            trip = (truck, Slot(day, start))
            room = left.get(trip, self._resources.room[truck][trip[1]])
            room = model.Boxes(*(free - boxes for free, boxes in zip(room, order.boxes, strict=True)))
            if min(room) >= 0:
                left[trip] = room
                orders[pk] = replace(order, pinned=order.pinned._replace(truck=truck))
