"""The order in which to call at homes. No Django."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

Position = tuple[float, float]  # Latitude and longitude.

_METRES_PER_DEGREE = 111_200
_ITERATIONS = 200  # Not a time limit, so that every server finds the same round.


class Home(NamedTuple):
    key: str
    position: Position | None
    postcode: str = ""
    address: str = ""


def metres(one: Position | None, other: Position | None) -> int:
    """In a straight line. An unknown place is next to everything."""
    if one is None or other is None:
        return 0
    east = ((one[1] - other[1] + 180) % 360 - 180) * math.cos(math.radians((one[0] + other[0]) / 2))
    return round(math.hypot(one[0] - other[0], east) * _METRES_PER_DEGREE)


def sequence(homes: Sequence[Home], store: Position | None) -> list[Home]:
    """A shortest round from the store. Homes without a position join their postcode, street by street."""
    by_street = sorted(homes, key=_street_order)
    located = [home for home in by_street if home.position]
    return extend(_shortest_round(located, store), [home for home in by_street if not home.position], store)


def extend(route: Sequence[Home], homes: Sequence[Home], store: Position | None) -> list[Home]:
    """Adds homes without changing the order of the rest."""
    longer = list(route)
    for home in sorted(homes, key=_street_order):
        longer.insert(_best_place(longer, home, store), home)
    return longer


def _street_order(home: Home) -> tuple[str, str, int, str]:
    """By postcode, street and house number, whether that is written before the street or after it."""
    line = home.address.split(",")[0].casefold()
    number = re.search(r"\d{1,9}", home.address)
    street = " ".join(word for word in line.split() if not any(map(str.isdigit, word)))
    return home.postcode.replace(" ", "").casefold(), street, int(number[0]) if number else 0, home.key


def _best_place(route: Sequence[Home], home: Home, store: Position | None) -> int:
    if home.position:
        known = [(place + 1, each.position) for place, each in enumerate(route) if each.position]
        legs = pairwise([(0, store), *known, (len(route), store)])
        return min(
            (metres(a, home.position) + metres(home.position, b) - metres(a, b), place)
            for (place, a), (_, b) in legs
        )[1]
    own = _street_order(home)
    others = [(_street_order(each), place) for place, each in enumerate(route)]
    neighbours = [(order, place) for order, place in others if order[0] == own[0]]
    if earlier := [each for each in neighbours if each[0] < own]:
        return max(earlier)[1] + 1
    return neighbours[0][1] if neighbours else len(route)


def _shortest_round(homes: list[Home], store: Position | None) -> list[Home]:
    if len(homes) < 3:
        return homes
    import pyvrp  # Late: only a web server that sequences a trip pays for it.
    from pyvrp.stop import MaxIterations

    model = pyvrp.Model()
    positions = [store, *(home.position for home in homes)]
    places = [model.add_location(0, 0) for _ in positions]
    model.add_depot(places[0])
    for place in places[1:]:
        model.add_client(place)
    model.add_vehicle_type(1)
    for origin, one in zip(places, positions, strict=True):
        for target, other in zip(places, positions, strict=True):
            model.add_edge(origin, target, metres(one, other))
    [route] = model.solve(MaxIterations(_ITERATIONS), collect_stats=False, display=False).best.routes()
    return [homes[visit.idx] for visit in route if visit.is_client()]
