"""Why each order is undelivered. Every sentence states only what the plan itself shows."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from planning.optimizer.fit.yard import Parcel, Size, Yard, fits, minus
from planning.optimizer.plan import Undelivered
from planning.optimizer.problem import AREAS, Window

DEPARTED = "{window}: the trucks have already left."
NONE_ON_THE_ROAD = "{window}: no truck is on the road."
TOO_LARGE = "{window}: it needs {boxes}; the largest {area} compartment on the road holds {largest}."
TOO_LARGE_TOGETHER = "{window}: no truck on the road has room for its {boxes} together."
NO_TRUCK_LEFT = "{window}: every truck with room for its {boxes} goes to another region than {region}."
NO_STOP_LEFT = (
    "{window}: truck {truck} has reached the limit on home stops, {limit}; no free truck can take it."
)
NO_ROOM_LEFT = "{window}: truck {truck} to {region} lacks room for {boxes}; no free truck can take it."


def listed(boxes: Sequence[int]) -> str:
    """Such as "3 dry, 1 fresh and 2 frozen boxes". Areas without any are left out."""
    counts = {area: count for area, count in zip(AREAS, boxes, strict=False) if count > 0}
    *others, last = [f"{count} {area}" for area, count in counts.items()] or ["0"]
    areas = f"{', '.join(others)} and {last}" if others else last
    return f"{areas} {'box' if sum(counts.values()) == 1 else 'boxes'}"


def undelivered(yard: Yard, window: Window) -> Iterator[Undelivered]:
    """Expects that no waiting order could join a trip or take an idle truck."""
    free: defaultdict[str, dict[str, Size]] = defaultdict(dict)
    for truck, load in yard.loads.items():
        if load.parcels:
            free[load.region][truck] = minus(yard.rooms[truck], load.size)
    reasons: dict[tuple[str, Size], str] = {}
    for parcel in yard.waiting:
        if (alike := (parcel.region, parcel.size)) not in reasons:
            reasons[alike] = _reason(yard, window, parcel, free[parcel.region])
        yield Undelivered(parcel.id, reasons[alike])


def _reason(yard: Yard, window: Window, parcel: Parcel, free: dict[str, Size]) -> str:
    if window.has_departed:
        return DEPARTED.format(window=window.label)
    if not yard.rooms:
        return NONE_ON_THE_ROAD.format(window=window.label)
    if not any(fits((*parcel.size[:3], 0), room) for room in yard.rooms.values()):
        return _too_large(yard, window, parcel)
    if not free:
        return NO_TRUCK_LEFT.format(window=window.label, boxes=listed(parcel.size), region=parcel.region)
    lacking = {truck: [max(0, n) for n in minus(parcel.size, room)[:3]] for truck, room in free.items()}
    truck = min(lacking, key=lambda truck: sum(lacking[truck]))
    if any(lacking[truck]):
        boxes = listed(lacking[truck])
        return NO_ROOM_LEFT.format(window=window.label, truck=truck, region=parcel.region, boxes=boxes)
    return NO_STOP_LEFT.format(window=window.label, truck=truck, limit=yard.rooms[truck][3])


def _too_large(yard: Yard, window: Window, parcel: Parcel) -> str:
    for index, area in enumerate(AREAS):
        if parcel.size[index] > (largest := max(room[index] for room in yard.rooms.values())):
            boxes = listed([parcel.size[index] * (other is area) for other in AREAS])
            return TOO_LARGE.format(window=window.label, boxes=boxes, area=area, largest=largest)
    return TOO_LARGE_TOGETHER.format(window=window.label, boxes=listed(parcel.size))
