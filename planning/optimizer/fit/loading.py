"""Puts orders on trucks without moving any that are on one."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from planning.optimizer.fit.packing import shed
from planning.optimizer.fit.payroll import Payroll
from planning.optimizer.fit.yard import Load, Parcel, Size, Yard, bulk, fits, minus

_LARGEST_TRIED = 5


def by_region(parcels: Iterable[Parcel]) -> dict[str, list[Parcel]]:
    cells: defaultdict[str, list[Parcel]] = defaultdict(list)
    for parcel in parcels:
        cells[parcel.region].append(parcel)
    return cells


def keep_approved(yard: Yard, payroll: Payroll) -> None:
    """Each truck keeps its pinned orders, and as many of its approved ones as it can."""
    claims: defaultdict[str, list[Parcel]] = defaultdict(list)
    for parcel in yard.waiting:
        if parcel.own_truck:
            claims[parcel.own_truck].append(parcel)
    for truck, parcels in claims.items():
        options = [shed(cell, yard.rooms[truck]) for cell in by_region(parcels).values()]
        kept = max(options, key=lambda option: (any(parcel.is_pinned for parcel in option), len(option)))
        payroll.reload(yard, {truck: Load.of(kept)})
    _strike_off_loaded(yard)


def load_waiting(yard: Yard, payroll: Payroll, *, promised_only: bool) -> None:
    """Joins trips where there is room, and starts new ones only for the rest. Large cells choose first."""
    cells = by_region(yard.admitted(promised_only=promised_only)).values()
    if not cells:
        return
    usual = max(yard.rooms.values(), key=sum)
    for cell in sorted(cells, key=lambda cell: -bulk(Load.of(cell).size, usual)):
        cell.sort(key=lambda parcel: (not parcel.is_promised, -bulk(parcel.size, usual)))
        left = _join_trips(yard, payroll, cell)
        while left and (started := _start_trip(yard, payroll, left)):
            left = [parcel for parcel in left if parcel.id not in started]
    _strike_off_loaded(yard)


def _strike_off_loaded(yard: Yard) -> None:
    loaded = {parcel.id for load in yard.loads.values() for parcel in load.parcels}
    yard.waiting = [parcel for parcel in yard.waiting if parcel.id not in loaded]


def _join_trips(yard: Yard, payroll: Payroll, cell: list[Parcel]) -> list[Parcel]:
    """Returns the orders that found no room."""
    free = {
        truck: minus(yard.rooms[truck], load.size)
        for truck, load in yard.loads.items()
        if load.parcels and load.region == cell[0].region
    }
    left = []
    for parcel in cell:
        options = {t: yard.loads[t].adding(parcel) for t, room in free.items() if fits(parcel.size, room)}
        if options:
            truck = min(options, key=lambda truck: payroll.added_cost(yard, truck, options[truck]))
            payroll.reload(yard, {truck: options[truck]})
            free[truck] = minus(free[truck], parcel.size)
        else:
            left.append(parcel)
    return left


def _start_trip(yard: Yard, payroll: Payroll, cell: list[Parcel]) -> set[str]:
    """On the cheapest idle truck that takes the whole cell, or else on the one that takes the most."""
    idle = [truck for truck, load in yard.loads.items() if not load.parcels]
    whole = Load.of(cell)
    if roomy := [truck for truck in idle if fits(whole.size, yard.rooms[truck])]:
        truck, load = min(roomy, key=lambda truck: payroll.added_cost(yard, truck, whole)), whole
    else:
        idle.sort(key=lambda truck: -_share_taken(whole.size, yard.rooms[truck]))
        options: dict[str, Load] = {}
        for truck in idle:
            if len(options) < _LARGEST_TRIED and (load := _filled(cell, yard.rooms[truck])).parcels:
                options[truck] = load
        if not options:
            return set()
        truck, load = max(options.items(), key=lambda option: bulk(option[1].size, whole.size))
    payroll.reload(yard, {truck: load})
    return {parcel.id for parcel in load.parcels}


def _share_taken(size: Size, room: Size) -> float:
    return min(free / needed for needed, free in zip(size, room, strict=True) if needed)


def _filled(parcels: Sequence[Parcel], room: Size) -> Load:
    taken = []
    for parcel in parcels:
        if fits(parcel.size, room):
            room = minus(room, parcel.size)
            taken.append(parcel)
    return Load.of(taken)
