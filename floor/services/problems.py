"""A supervisor's answer to what the floor reported."""

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from fleet.errors import Conflict
from fleet.models import User, lock_planning
from floor.models import Action, Problem, Tap
from floor.services.screens import pulse
from orders.services import change_order
from planning.models import Picked


def open_problems() -> QuerySet[Problem]:
    return Problem.objects.filter(settled_at=None).select_related("tap__by", "tap__order", "tap__truck")


@transaction.atomic
def settle(problem: Problem, *, by: User, accept_boxes: bool = False) -> None:
    """`accept_boxes` gives the order the number of boxes that the picker counted."""
    lock_planning()
    if Problem.objects.filter(pk=problem.pk, settled_at=None).update(
        settled_at=timezone.now(), settled_by=by
    ):
        if accept_boxes:
            if problem.kind != Action.BOX_COUNT:
                raise Conflict.field("accept_boxes", _("This report has no number of boxes."))
            _accept_boxes(problem.tap)
        pulse.beat(pulse.of_user(problem.tap.by_id))
    problem.refresh_from_db()


def _accept_boxes(tap: Tap) -> None:
    assert tap.order
    assert tap.boxes is not None
    records = list(Picked.objects.usable().filter(order=tap.order, area=tap.area).order_by("id"))
    was_picked = sum(record.in_hand for record in records) >= getattr(tap.order, tap.area)
    change_order(tap.order, {tap.area: tap.boxes}, override_cut_off=True)
    if was_picked:  # The same goods in other boxes: nothing more to pick, and nothing to put back.
        left = tap.boxes
        for record in records:
            in_hand = left if record is records[-1] else min(left, record.in_hand)
            left -= in_hand
            Picked.objects.filter(pk=record.pk).update(boxes=in_hand + record.put_back)
        Picked.objects.filter(order=tap.order, boxes=0).delete()
