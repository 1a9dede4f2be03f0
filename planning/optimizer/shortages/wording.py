"""Every sentence about shortages, as a whole template with named values."""

from collections.abc import Sequence
from typing import NamedTuple

from planning.optimizer.problem import Area

_MOST_NAMED = 6


class Counted(NamedTuple):
    """A template in the singular and the plural."""

    one: str
    several: str

    def format(self, count: int, **values: object) -> str:
        return (self.one if count == 1 else self.several).format(count=count, **values)


AREA = {Area.DRY: "dry", Area.FRESH: "fresh", Area.FROZEN: "frozen"}
AREA_TITLE = {Area.DRY: "Dry", Area.FRESH: "Fresh", Area.FROZEN: "Frozen"}
BOXES = "{dry} dry, {fresh} fresh and {frozen} frozen boxes"
LIST = "{others} and {last}"
MORE = "{count} more"

# Why orders are undelivered.
NO_TRUCKS = Counted(
    "There is no truck to deliver the order.", "There is no truck to deliver any of the {count} orders."
)
DEPARTED = "{window}: the trucks have already left."
NONE_ON_THE_ROAD = "{window}: no truck is on the road."
TOO_LARGE = Counted(
    "Order {order} needs {count} {area} box; the largest compartment holds {largest}.",
    "Order {order} needs {count} {area} boxes; the largest compartment holds {largest}.",
)
TOO_LARGE_FOR_THE_ROAD = Counted(
    "{window}: order {order} needs {count} {area} box; no compartment on the road holds over {largest}.",
    "{window}: order {order} needs {count} {area} boxes; no compartment on the road holds over {largest}.",
)
TOO_LARGE_TOGETHER = "Order {order} needs {boxes}; no truck has room for them together on {window}."
MORE_TOO_LARGE = Counted("One more order is too large.", "{count} more orders are too large.")
SEARCH_STOPPED = Counted(
    "{window}: the search stopped before it found room for this order.",
    "{window}: the search stopped before it found room for these {count} orders.",
)
TOO_MANY_REGIONS = Counted(
    "{window}: {regions} regions have orders and {count} truck is on the road.",
    "{window}: {regions} regions have orders and {count} trucks are on the road.",
)
PINNED_TRUCKS = Counted(
    "{window}: the pin on order {orders} stands in the way.",
    "{window}: the pins on orders {orders} stand in the way.",
)
HOME_STOP_LIMIT = Counted(
    "{window}: the trucks have room, but a trip may make only {count} home stop.",
    "{window}: the trucks have room, but a trip may make only {count} home stops.",
)
TOO_LITTLE_ROOM = "{window}: {ordered} {area} boxes are ordered and the trucks on the road hold {room}."
NO_FURTHER_TRUCK = "{window}: no further truck with room was found."
REGION_WITHOUT_TRUCK = "No truck goes to {region}."
REGION_LACKS_ROOM = "{region} has ordered {ordered} {area} boxes, and what is sent there holds {room}."
REGION_LACKS_STOPS = "{region} has {homes} home orders, and what is sent there may stop at {stops}."
REGION_LACKS_WHOLE_ROOM = (
    "The room left for {region} is spread over several trucks, and an order travels whole."
)
MORE_REGIONS = Counted("One more region is short.", "{count} more regions are short.")

# Why there is overtime.
OVER = Counted("{area}, {window}: {count} box over.", "{area}, {window}: {count} boxes over.")
SHIFT_CLOSED = "The shift is closed, and these orders have no open one to be picked in."
ALREADY_FIXED = "Picking that is done or fixed comes to {fixed}, and the shift can pick {capacity}."
FRESH_SHIFT_THIN = "The shift can pick {capacity} of {boxes}, and fresh cannot be picked earlier."
ONLY_SHIFT_THIN = "The shift can pick {capacity} of {boxes}, and these orders have no other open shift."
SHIFTS_FULL = "The shift can pick {capacity} of {boxes}, and no other shift was found with room for the rest."
SEARCH_STOPPED_PICKING = "The search stopped before it found room in other shifts."
PINNED_PICKS = Counted(
    "The pin on order {orders} stands in the way.", "The pins on orders {orders} stand in the way."
)

# Missed bands.
OCCUPANCY_BAND = (
    "{area} picking runs from {lowest:.1%} of capacity on {emptiest} to {highest:.1%} on {fullest}: "
    "{spread:.1f} points apart, where the band allows {limit:g}."
)
PAY_BAND = (
    "Pay runs from {lowest:,.2f} for {poorest} to {highest:,.2f} for {richest}, previous pay included: "
    "{spread:,.2f} apart, where the band allows {limit:,.2f}."
)

# Remedies.
PLAN_AGAIN = "Plan again."
UNPIN = Counted("Unpin order {orders}.", "Unpin orders {orders}.")
TRUCKS_BACK = Counted("With {trucks} back, the order goes.", "With {trucks} back, the {count} orders go.")
SPLIT = "Split order {order} into {count} parts."
SPLIT_SEVERAL = "Split orders {orders} into {count} parts in all."
MOVE = Counted("Move order {orders} to {window}.", "Move orders {orders} to {window}.")
MOVE_WIDELY = "Move {count} orders to the nearest windows with room: {windows}."
HIRE = Counted(
    "Hire one more truck with room for {boxes}.", "Hire {count} more trucks, each with room for {boxes}."
)
RAISE_STOP_LIMIT = "Allow {count} home stops per trip."
MORE_BOXES = Counted(
    "Add {area} picking for {count} more box on {window}.",
    "Add {area} picking for {count} more boxes on {window}.",
)
MORE_PICKERS = Counted(
    "Add {count} more {area} picker on {window}.", "Add {count} more {area} pickers on {window}."
)
MORE_PICKING_WIDELY = "Add {area} picking for {boxes} more boxes in all: {windows}."
WIDEN_OCCUPANCY_BAND = "Accept it, or widen the occupancy band to {limit} points."
WIDEN_PAY_BAND = "Accept it, or widen the pay band to {limit:,}."


def named(names: Sequence[str]) -> str:
    """Such as "A, B and C". A long list ends in a count."""
    if len(names) > _MOST_NAMED:
        names = [*names[: _MOST_NAMED - 1], MORE.format(count=len(names) - _MOST_NAMED + 1)]
    *others, last = names
    return LIST.format(others=", ".join(others), last=last) if others else last


def first_few(sentences: Sequence[str], more: Counted, most: int = 3) -> str:
    rest = len(sentences) - most
    return " ".join([*sentences[:most], more.format(rest)] if rest > 0 else sentences)
