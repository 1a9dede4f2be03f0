"""Every sentence about shortages, as a whole template with named values.

`scripts/translate` collects the texts given to `Sentence` and `Counted`.
"""

from collections.abc import Sequence
from typing import NamedTuple

from phrases import Phrase, area_word, counted, joined, listed, phrase
from planning.optimizer.problem import AREAS, Area

_MOST_NAMED = 6


class Sentence(NamedTuple):
    text: str

    def format(self, **values: object) -> Phrase:
        return phrase(self.text, **values)


class Counted(NamedTuple):
    """A template in the singular and the plural."""

    one: str
    several: str

    def format(self, count: int, **values: object) -> Phrase:
        return counted(self.one, self.several, count, **values)


AREA = {area: area_word(area) for area in AREAS}
AREA_TITLE = {Area.DRY: phrase("Dry"), Area.FRESH: phrase("Fresh"), Area.FROZEN: phrase("Frozen")}
MORE = Sentence("%(count)s more")

# Why orders are undelivered.
NO_TRUCKS = Counted(
    "There is no truck to deliver the order.", "There is no truck to deliver any of the %(count)s orders."
)
DEPARTED = Sentence("%(window)s: the trucks have already left.")
NONE_ON_THE_ROAD = Sentence("%(window)s: no truck is on the road.")
TOO_LARGE = Counted(
    "Order %(order)s needs %(count)s %(area)s box; the largest compartment holds %(largest)s.",
    "Order %(order)s needs %(count)s %(area)s boxes; the largest compartment holds %(largest)s.",
)
TOO_LARGE_FOR_THE_ROAD = Counted(
    "%(window)s: order %(order)s needs %(count)s %(area)s box; "
    "no compartment on the road holds over %(largest)s.",
    "%(window)s: order %(order)s needs %(count)s %(area)s boxes; "
    "no compartment on the road holds over %(largest)s.",
)
TOO_LARGE_TOGETHER = Sentence(
    "Order %(order)s needs %(boxes)s; no truck has room for them together on %(window)s."
)
MORE_TOO_LARGE = Counted("One more order is too large.", "%(count)s more orders are too large.")
SEARCH_STOPPED = Counted(
    "%(window)s: the search stopped before it found room for this order.",
    "%(window)s: the search stopped before it found room for these %(count)s orders.",
)
TOO_MANY_REGIONS = Counted(
    "%(window)s: %(regions)s regions have orders and %(count)s truck is on the road.",
    "%(window)s: %(regions)s regions have orders and %(count)s trucks are on the road.",
)
PINNED_TRUCKS = Counted(
    "%(window)s: the pin on order %(orders)s stands in the way.",
    "%(window)s: the pins on orders %(orders)s stand in the way.",
)
HOME_STOP_LIMIT = Counted(
    "%(window)s: the trucks have room, but a trip may make only %(count)s home stop.",
    "%(window)s: the trucks have room, but a trip may make only %(count)s home stops.",
)
TOO_LITTLE_ROOM = Sentence(
    "%(window)s: %(ordered)s %(area)s boxes are ordered and the trucks on the road hold %(room)s."
)
NO_FURTHER_TRUCK = Sentence("%(window)s: no further truck with room was found.")
REGION_WITHOUT_TRUCK = Sentence("No truck goes to %(region)s.")
REGION_LACKS_ROOM = Sentence(
    "%(region)s has ordered %(ordered)s %(area)s boxes, and what is sent there holds %(room)s."
)
REGION_LACKS_STOPS = Sentence(
    "%(region)s has %(homes)s home orders, and what is sent there may stop at %(stops)s."
)
REGION_LACKS_WHOLE_ROOM = Sentence(
    "The room left for %(region)s is spread over several trucks, and an order travels whole."
)
MORE_REGIONS = Counted("One more region is short.", "%(count)s more regions are short.")

# Why there is overtime.
OVER = Counted("%(area)s, %(window)s: %(count)s box over.", "%(area)s, %(window)s: %(count)s boxes over.")
SHIFT_CLOSED = phrase("The shift is closed, and these orders have no open one to be picked in.")
ALREADY_FIXED = Sentence(
    "Picking that is done or fixed comes to %(fixed)s, and the shift can pick %(capacity)s."
)
FRESH_SHIFT_THIN = Sentence(
    "The shift can pick %(capacity)s of %(boxes)s, and fresh cannot be picked earlier."
)
ONLY_SHIFT_THIN = Sentence(
    "The shift can pick %(capacity)s of %(boxes)s, and these orders have no other open shift."
)
SHIFTS_FULL = Sentence(
    "The shift can pick %(capacity)s of %(boxes)s, and no other shift was found with room for the rest."
)
SEARCH_STOPPED_PICKING = phrase("The search stopped before it found room in other shifts.")
PINNED_PICKS = Counted(
    "The pin on order %(orders)s stands in the way.", "The pins on orders %(orders)s stand in the way."
)

# Missed bands.
OCCUPANCY_BAND = Sentence(
    "%(area)s picking runs from %(lowest)s of capacity on %(emptiest)s to %(highest)s on %(fullest)s: "
    "%(spread)s points apart, where the band allows %(limit)s."
)
PAY_BAND = Sentence(
    "Pay runs from %(lowest)s for %(poorest)s to %(highest)s for %(richest)s, "
    "previous pay included: %(spread)s apart, where the band allows %(limit)s."
)

# Remedies.
PLAN_AGAIN = phrase("Plan again.")
UNPIN = Counted("Unpin order %(orders)s.", "Unpin orders %(orders)s.")
TRUCKS_BACK = Counted(
    "With %(trucks)s back, the order goes.", "With %(trucks)s back, the %(count)s orders go."
)
SPLIT = Sentence("Split order %(order)s into %(count)s parts.")
SPLIT_SEVERAL = Sentence("Split orders %(orders)s into %(count)s parts in all.")
MOVE = Counted("Move order %(orders)s to %(window)s.", "Move orders %(orders)s to %(window)s.")
MOVE_WIDELY = Sentence("Move %(count)s orders to the nearest windows with room: %(windows)s.")
HIRE = Counted(
    "Hire one more truck with room for %(boxes)s.",
    "Hire %(count)s more trucks, each with room for %(boxes)s.",
)
RAISE_STOP_LIMIT = Sentence("Allow %(count)s home stops per trip.")
MORE_BOXES = Counted(
    "Add %(area)s picking for %(count)s more box on %(window)s.",
    "Add %(area)s picking for %(count)s more boxes on %(window)s.",
)
MORE_PICKERS = Counted(
    "Add %(count)s more %(area)s picker on %(window)s.", "Add %(count)s more %(area)s pickers on %(window)s."
)
MORE_PICKING_WIDELY = Sentence("Add %(area)s picking for %(boxes)s more boxes in all: %(windows)s.")
WIDEN_OCCUPANCY_BAND = Sentence("Accept it, or widen the occupancy band to %(limit)s points.")
WIDEN_PAY_BAND = Sentence("Accept it, or widen the pay band to %(limit)s.")


def named(names: Sequence[str]) -> Phrase:
    """Such as "A, B and C". A long list ends in a count."""
    if len(names) > _MOST_NAMED:
        names = [*names[: _MOST_NAMED - 1], MORE.format(count=len(names) - _MOST_NAMED + 1)]
    return listed(names)


def first_few(sentences: Sequence[str], more: Counted, most: int = 3) -> Phrase:
    rest = len(sentences) - most
    return joined([*sentences[:most], more.format(rest)] if rest > 0 else sentences)
