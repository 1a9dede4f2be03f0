"""What a picker's taps do. Each says whether it changed anything."""

from datetime import timedelta

from django.db.models import F, QuerySet
from django.utils.translation import gettext as _

from fleet.errors import Conflict, NotFound, Refused
from fleet.models import Area
from floor.models import Action, Assignment, Problem, Tap
from floor.services.picks import put_backs
from floor.services.screens import pulse
from floor.services.windows import time_label
from orders.models import Order
from planning.models import Pick, Picked
from planning.services.in_force import OpenPick, loads_ahead, open_picks
from planning.services.reports import report_pick
from planning.services.slot import Slot

_CLAIM_HOLDS = timedelta(minutes=2)


class PickedByAColleague(Conflict):
    pass


class _Part:
    """The boxes of one order in one area, if they are any business of whoever tapped."""

    def __init__(self, tap: Tap) -> None:
        self.tap = tap
        self.to_do: OpenPick | None = next(
            iter(open_picks(Order.objects.filter(pk=tap.order_id or 0), [tap.area])), None
        )
        self.done = Picked.objects.usable().filter(order=tap.order_id, area=tap.area).order_by("id").last()
        slot = self.to_do.slot if self.to_do else Slot.of(self.done) if self.done else None
        if tap.order and tap.order.is_cancelled and _was_a_pick_of_theirs(tap):
            message = _("Order %(order)s is cancelled. Put back what you have picked for it.")
            raise Conflict(message % {"order": tap.reference})
        if tap.order is None or slot is None or not _works_there(tap, slot):
            raise NotFound(_("That pick is not on your list."))
        if tap.area == Area.FRESH and tap.slot not in (None, slot):  # Fresh boxes do not keep.
            message = _("Order %(order)s has moved to another window. Put back what you have picked for it.")
            raise Conflict(message % {"order": tap.reference})
        self.slot = tap.date, tap.start = slot

    @property
    def assignment(self) -> QuerySet[Assignment]:
        day, start = self.slot
        return Assignment.objects.filter(date=day, start=start, area=self.tap.area, order=self.tap.order_id)

    def tell_those_concerned(self) -> None:
        holders = self.assignment.values_list("dealt_to", "taken_by").first() or ()
        drivers = loads_ahead().filter(order=self.tap.order_id).values_list("trip__truck__driver", flat=True)
        topics = [pulse.of_user(pk) for pk in (*holders, *drivers) if pk]
        pulse.beat(*topics, *([] if holders and holders[0] else [pulse.of_area(self.tap.area)]))

    def refuse_if_a_colleague_picked_it(self, refusal: type[Conflict] = Conflict) -> None:
        if self.done and self.done.by and self.done.by != self.tap.by and not self.tap.by.supervises:
            names = {"name": self.done.by, "order": self.tap.reference, "time": time_label(self.done.at)}
            raise refusal(_("%(name)s already picked %(order)s, at %(time)s.") % names)


def _works_there(tap: Tap, slot: Slot) -> bool:
    picker = tap.by
    if picker.supervises or picker.area == tap.area:
        return True
    return picker.duties.filter(weekday=slot.day.weekday(), start=slot.start, area=tap.area).exists()


def _was_a_pick_of_theirs(tap: Tap) -> bool:
    picks = Pick.objects.filter(
        order=tap.order_id, area=tap.area, window__plan__approval_number__isnull=False
    )
    return any(_works_there(tap, Slot(*when)) for when in picks.values_list("window__date", "window__start"))


def pick(tap: Tap) -> bool:
    part = _Part(tap)
    if part.to_do is None:
        assert part.done
        part.refuse_if_a_colleague_picked_it(PickedByAColleague)
        _check_boxes(tap, part.done.in_hand if part.done.by is None else None)
        # Presumed done until now, since its time had passed.
        return bool(Picked.objects.filter(pk=part.done.pk, by=None).update(by=tap.by, at=tap.made_at))
    _check_boxes(tap, part.to_do.boxes)
    report_pick(tap.reference, tap.area, picked=True, by=tap.by, at=tap.made_at)
    part.tell_those_concerned()
    return True


def _check_boxes(tap: Tap, due: int | None) -> None:
    if None not in (tap.boxes, due) and tap.boxes != due:
        message = _("Order %(order)s has changed. Boxes to pick: %(due)s, not %(shown)s.")
        raise Conflict(message % {"order": tap.reference, "due": due, "shown": tap.boxes})


def unpick(tap: Tap) -> bool:
    part = _Part(tap)
    if part.to_do:
        return False
    part.refuse_if_a_colleague_picked_it()
    report_pick(tap.reference, tap.area, picked=False, by=tap.by)
    part.tell_those_concerned()
    return True


def take_over(tap: Tap) -> bool:
    part = _Part(tap)
    if part.to_do is None:
        part.refuse_if_a_colleague_picked_it()
        return False
    held = part.assignment.select_related("taken_by").first()
    if held and held.taken_by == tap.by:
        return False
    if held and held.taken_by and held.dealt_to_id != tap.by_id and _has_just_taken_it(held, tap):
        names = {"name": held.taken_by, "order": tap.reference}
        raise Conflict(_("%(name)s has just taken %(order)s over.") % names)
    part.tell_those_concerned()
    day, start = part.slot
    Assignment.objects.update_or_create(
        date=day, start=start, area=tap.area, order=tap.order, defaults={"taken_by": tap.by}
    )
    return True


def _has_just_taken_it(held: Assignment, tap: Tap) -> bool:
    """Of two who reach for a pick the first keeps it, but it does not stay theirs for good."""
    recent = Tap.objects.filter(
        order=tap.order_id, area=tap.area, action=tap.action, made_at__gte=tap.made_at - _CLAIM_HOLDS
    )
    return recent.filter(by=held.taken_by_id, had_effect=True).exists()


def give_back(tap: Tap) -> bool:
    part = _Part(tap)
    part.tell_those_concerned()
    return bool(part.assignment.filter(taken_by=tap.by).update(taken_by=None))


def report_problem(tap: Tap) -> bool:
    """The tap itself is the report."""
    _Part(tap)
    if tap.action == Action.BOX_COUNT and tap.boxes is None:
        raise Refused.field("boxes", _("Say how many boxes there are."))
    same = {f"tap__{name}": getattr(tap, name) for name in ("order", "area", "action", "boxes", "note")}
    return not Problem.objects.filter(settled_at=None, **same).exists()


def _records_to_put_back(tap: Tap) -> QuerySet[Picked]:
    records = put_backs.in_the_warehouse().filter(order=tap.order_id, area=tap.area)
    is_theirs = tap.by.supervises or tap.by.area == tap.area or tap.by.duties.filter(area=tap.area).exists()
    if not is_theirs or not records.exists():
        raise NotFound(_("That pick is not on your list."))
    pulse.beat(pulse.of_area(tap.area))
    return records


def put_back(tap: Tap) -> bool:
    records = _records_to_put_back(tap)
    assert tap.order
    surplus = put_backs.surplus(tap.order, tap.area, records)
    if not surplus and not records.filter(put_back__gt=0).exists():
        raise Conflict(_("Order %(order)s needs its boxes. Do not put them back.") % {"order": tap.reference})
    for record, boxes in surplus:
        Picked.objects.filter(pk=record.pk).update(put_back=F("put_back") + boxes)
    tap.boxes = sum(boxes for _record, boxes in surplus)
    return bool(surplus)


def undo_put_back(tap: Tap) -> bool:
    return bool(_records_to_put_back(tap).filter(put_back__gt=0).update(put_back=0))
