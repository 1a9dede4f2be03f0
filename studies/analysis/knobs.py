"""The numbers that a scenario may change: their names, their limits, and when they stop being plausible."""

from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django_stubs_ext import StrOrPromise

from fleet.errors import Refused
from fleet.models import Strategy
from fleet.templatetags.figures import euros, number, percent
from planning.optimizer.files.problem_file import SIZE_LIMITS
from planning.optimizer.problem import Problem
from studies.analysis.changes import ANY_ADVANCE, NO_OCCUPANCY_BAND, NO_PAY_BAND, Changes, share_of
from studies.analysis.sweep import Outcome
from studies.analysis.wording import slot_name, window_hour

MOST_TRUCKS_ADDED = 200
_PLAUSIBLE_PERCENT = (50, 300)


class Knob(NamedTuple):
    label: StrOrPromise
    phrase: StrOrPromise
    most: float = 1000
    help: StrOrPromise = ""


RULES = {
    "occupancy_band_percent": Knob(
        gettext_lazy("Occupancy band, %"),
        gettext_lazy("Occupancy band %(value)s"),
        help=gettext_lazy("How far the busiest and the quietest window may differ."),
    ),
    "pay_band": Knob(
        gettext_lazy("Pay band, €"),
        gettext_lazy("Pay band %(value)s"),
        1_000_000,
        gettext_lazy("How far the best and the worst paid truck may differ."),
    ),
    "advance_hours": Knob(
        gettext_lazy("Earliest picking, hours"),
        gettext_lazy("Picking up to %(value)s h early"),
        ANY_ADVANCE,
        gettext_lazy("For dry and frozen. 0: only in the delivery window."),
    ),
    "pickup_percent": Knob(
        gettext_lazy("Pickup orders, % of all"),
        gettext_lazy("Pickup for %(value)s of orders"),
        100,
        gettext_lazy("The orders that switch are drawn at random."),
    ),
}
# In per cent of today's.
SCALES = {
    "demand_percent": Knob(
        gettext_lazy("Demand, % of today's"),
        gettext_lazy("Demand at %(value)s"),
        help=gettext_lazy("120 is a fifth more. Orders are copied or dropped at random."),
    ),
    "picking_capacity_percent": Knob(
        gettext_lazy("Picking capacity, % of today's"), gettext_lazy("Picking capacity at %(value)s")
    ),
    "truck_room_percent": Knob(
        gettext_lazy("Room in the trucks, % of today's"), gettext_lazy("Room in the trucks at %(value)s")
    ),
    "picker_wages_percent": Knob(
        gettext_lazy("Pickers' wages, % of today's"),
        gettext_lazy("Pickers' wages at %(value)s"),
        help=gettext_lazy("The cost per box, and call-outs."),
    ),
    "driver_wages_percent": Knob(
        gettext_lazy("Drivers' wages, % of today's"),
        gettext_lazy("Drivers' wages at %(value)s"),
        help=gettext_lazy("Charges per order, and handling."),
    ),
    "km_cost_percent": Knob(
        gettext_lazy("Cost per km, % of today's"), gettext_lazy("Cost per km at %(value)s")
    ),
}
KNOBS = RULES | SCALES


def check(problem: Problem, changes: Changes) -> None:
    """Refuses what cannot be planned at all."""
    if changes == Changes():
        raise Refused(_("Change at least one thing."))
    for name, codes in (("trucks_removed", changes.trucks_removed), ("added_like", [changes.added_like])):
        if unknown := [code for code in codes if code and code not in problem.truck_by_id]:
            raise Refused.field(name, _("There is no truck %(code)s in these days.") % {"code": unknown[0]})
    if changes.trucks_added and not problem.trucks:
        raise Refused.field("trucks_added", _("There is no truck for the added ones to be like."))
    if changes.added_like and not changes.trucks_added:
        raise Refused.field("trucks_added", _("Say how many trucks to add."))
    if len(problem.trucks) + changes.trucks_added > (most := SIZE_LIMITS["trucks"]):
        raise Refused.field("trucks_added", _("One plan takes %(most)s trucks.") % {"most": number(most)})
    if changes.demand_percent is not None:
        orders, most = share_of(len(problem.orders), changes.demand_percent), SIZE_LIMITS["orders"]
        if not 0 < orders <= most:
            message = _("That would make %(orders)s orders. A scenario takes from 1 to %(most)s.")
            raise Refused.field("demand_percent", message % {"orders": number(orders), "most": number(most)})


def oddities(outcome: Outcome) -> list[str]:
    """What can be planned, but is probably not what was meant."""
    changes, (low, high) = outcome.changes, _PLAUSIBLE_PERCENT
    found = [
        _("“%(change)s” is far from today. Is it meant? 100 leaves a figure as it is, and 110 adds a tenth.")
        % {"change": _phrase(name, value)}
        for name in SCALES
        if (value := getattr(changes, name)) is not None and not low <= value <= high
    ]
    if not outcome.figures.trucks:
        found.append(_("No truck is left on the road."))
    sets_a_band = changes.pay_band is not None or changes.occupancy_band_percent is not None
    if sets_a_band and outcome.figures.strategy != Strategy.LEVELING.value:
        found.append(_("The bands have no effect here: they apply only when the work is leveled."))
    return found


def phrases(changes: Changes) -> list[str]:
    said = [str(Strategy(changes.strategy).label)] if changes.strategy else []
    said += [_phrase(name, value) for name in KNOBS if (value := getattr(changes, name)) is not None]
    if changes.trucks_removed:
        said.append(_("Without %(trucks)s") % {"trucks": ", ".join(changes.trucks_removed)})
    if added := changes.trucks_added:
        text = (
            _("Trucks like %(like)s added: %(count)d") if changes.added_like else _("Trucks added: %(count)d")
        )
        said.append(text % {"count": added, "like": changes.added_like})
    return said


def label(outcome: Outcome) -> str:
    changes, figures = outcome.changes, outcome.figures
    if len(changes.moves) > 1:
        return _("Moved together")
    for move in changes.moves:
        slot, window = slot_name(figures, move.region, move.source), window_hour(figures, move.target)
        return _("%(slot)s moved to %(window)s") % {"slot": slot, "window": window}
    if (grown := changes.demand_percent) and changes == in_proportion(grown):
        return _("Demand and capacities at %(value)s") % {"value": percent(grown / 100)}
    return "; ".join(phrases(changes)) or _("As it is")


def in_proportion(demand: float) -> Changes:
    return Changes(demand_percent=demand, picking_capacity_percent=demand, truck_room_percent=demand)


def _phrase(name: str, value: float) -> str:
    extremes = {
        ("advance_hours", 0.0): _("No early picking"),
        ("advance_hours", ANY_ADVANCE): _("Picking as early as pays"),
        ("pay_band", NO_PAY_BAND): _("No pay band"),
        ("occupancy_band_percent", NO_OCCUPANCY_BAND): _("No occupancy band"),
    }
    decimals = 0 if value == int(value) else 1
    if name.endswith("_percent"):
        shown = percent(value / 100, decimals)
    else:
        shown = euros(value, 2 * decimals) if name == "pay_band" else number(value, decimals)
    return extremes.get((name, value)) or KNOBS[name].phrase % {"value": shown}


def fates(outcome: Outcome) -> list[tuple[str, list[str]]]:
    """The orders that were drawn at random, under what became of them."""
    words = {
        "copied": _("Added as a copy"),
        "dropped": _("Left out"),
        "to_pickup": _("Switched to pickup"),
        "to_home": _("Switched to home delivery"),
    }
    return [(words[fate], orders) for fate, orders in outcome.draws.items()]
