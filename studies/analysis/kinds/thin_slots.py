"""The regions and windows whose few orders bear a whole trip, and what moving those orders would save."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from fleet.templatetags.figures import euros
from planning.optimizer.problem import Problem
from studies.analysis import wording
from studies.analysis.changes import Changes, Move
from studies.analysis.figures import Figures, SlotUse
from studies.analysis.knobs import label
from studies.analysis.report import Cell, Chart, Exhibit, Report, Style, count, eur, whole_eur
from studies.analysis.sweep import Outcome, Variants
from studies.analysis.verdict import HALF_A_CENT

MOST_MOVES = 5
_MOST_LISTED = 10


def variants(problem: Problem, asked: Changes) -> Variants:
    base = yield Changes()
    moves = (move for slot in _thinnest(base) if (move := _to_a_neighbour(problem, base, slot)))
    savings = {}
    for move in list(moves)[:MOST_MOVES]:
        savings[move] = _saving(base, (yield Changes(moves=(move,))))
    together: list[Move] = []
    for move in sorted(savings, key=lambda each: -savings[each]):
        # No orders may move into a slot that is being emptied.
        clashes = any(
            other.region == move.region and (other.target == move.source or other.source == move.target)
            for other in together
        )
        if savings[move] >= HALF_A_CENT and not clashes:
            together.append(move)
    if len(together) > 1:
        yield Changes(moves=tuple(together))


def _thinnest(figures: Figures) -> list[SlotUse]:
    served = (slot for slot in figures.slots if slot.delivered)
    return sorted(served, key=lambda slot: -slot.pay / slot.delivered)[:_MOST_LISTED]


def _to_a_neighbour(problem: Problem, base: Figures, slot: SlotUse) -> Move | None:
    """The window before or after on that day: one in which a truck goes there anyway, and the emptier."""
    own = problem.window_by_id[slot.window]
    day = [window.id for window in problem.windows if window.start.date() == own.start.date()]
    place = day.index(own.id)
    neighbours = [
        window
        for window in day[max(0, place - 1) : place + 2]
        if window != own.id and any(any(truck.room(window)) for truck in problem.trucks)
    ]
    orders = {each.window: each.delivered for each in base.slots if each.region == slot.region}
    target = min(neighbours, key=lambda window: (not orders.get(window), orders.get(window, 0)), default=None)
    return None if target is None else Move(slot.region, slot.window, target)


def _is_shorter(figures: Figures, base: Figures) -> bool:
    return figures.undelivered > base.undelivered or figures.overtime_boxes > base.overtime_boxes


def _saving(base: Figures, figures: Figures) -> float:
    """What is saved by adding to the shortages is no saving."""
    return 0.0 if _is_shorter(figures, base) else base.cost.total - figures.cost.total


def report(outcomes: Sequence[Outcome], working_days: int) -> Report:
    base, moved = outcomes[0].figures, outcomes[1:]

    all_at_once = (move for each in moved if len(each.changes.moves) > 1 for move in each.changes.moves)
    together = [wording.slot_name(base, move.region, move.source) for move in all_at_once]

    def thin(slot: SlotUse) -> list[Cell]:
        name = wording.slot_name(base, slot.region, slot.window)
        return [name, eur(slot.pay / slot.delivered), count(slot.delivered), eur(slot.pay)]

    def saved(outcome: Outcome) -> list[Cell]:
        figures = outcome.figures
        saving = None if _is_shorter(figures, base) else _saving(base, figures)
        yearly = None if saving is None else wording.per_year(saving, base, working_days)
        return [label(outcome), eur(saving), whole_eur(yearly), wording.remark(figures, base)]

    return Report(
        _answer(base, moved, working_days),
        [
            Exhibit(
                _("The highest transport cost per order"),
                [_("Region and window"), _("Cost per order"), _("Orders"), _("Transport")],
                list(map(thin, _thinnest(base))),
                Chart(Style.BARS, [1]),
            ),
            Exhibit(
                _("The saving if their orders moved"),
                [_("Move"), _("Saving"), wording.yearly_heading(working_days), _("Remark")],
                list(map(saved, moved)),
                Chart(Style.BARS, [1], remark=3),
                _("“Moved together” has these slots: %(slots)s.") % {"slots": "; ".join(together)}
                if together
                else "",
            ),
        ],
        wording.shortage_warning(label(outcomes[0]), base),
    )


def _answer(base: Figures, moved: Sequence[Outcome], working_days: int) -> list[str]:
    if not (slots := _thinnest(base)):
        return [_("No order is delivered, so no slot has a cost.")]
    thinnest = _(
        "The thinnest slot is %(slot)s: its transport costs %(cost)s per order, against %(mean)s on average."
    ) % {
        "slot": wording.slot_name(base, slots[0].region, slots[0].window),
        "cost": euros(slots[0].pay / slots[0].delivered),
        "mean": euros(base.transport_cost / base.delivered),
    }
    best = max(moved, key=lambda each: _saving(base, each.figures), default=None)
    if best is None or (saving := _saving(base, best.figures)) < HALF_A_CENT:
        return [thinnest, _("No move to a neighbouring window was found that saves without a shortage.")]
    return [
        thinnest,
        _would_save(base, best.changes.moves, saving),
        wording.unless_proven(saving, base, best.figures) or wording.yearly(saving, base, working_days),
    ]


def _would_save(base: Figures, moves: Sequence[Move], saving: float) -> str:
    if len(moves) == 1:  # It need not be the thinnest slot, so it is named.
        return _("Moving the orders of %(slot)s to the window at %(window)s would save %(euros)s.") % {
            "slot": wording.slot_name(base, moves[0].region, moves[0].source),
            "window": wording.window_hour(base, moves[0].target),
            "euros": euros(saving),
        }
    return ngettext(
        "Moving the orders of %(count)d thin slot to a neighbouring window would save %(euros)s.",
        "Moving the orders of %(count)d thin slots to a neighbouring window would save %(euros)s.",
        len(moves),
    ) % {"count": len(moves), "euros": euros(saving)}
