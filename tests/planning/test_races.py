from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from fleet.errors import Refused
from planning.models import Picked, Plan, PlanWindow
from planning.services.floor import report_pick
from tests import factories
from tests.planning.steps import approve, approved, draft, supervisor

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.usefixtures("warehouse")]


def at_once(*actions):
    """Whether each was carried out."""
    barrier = Barrier(len(actions))

    def attempt(action):
        barrier.wait()
        try:
            action()
        except Refused:
            return False
        finally:
            connection.close()
        return True

    with ThreadPoolExecutor(len(actions)) as threads:
        return list(threads.map(attempt, actions))


def test_of_several_approvals_at_once_exactly_one_holds():
    factories.order("A")
    supervisor()
    drafts = [draft(), draft(), draft()]
    same_again = Plan.objects.get(pk=drafts[0].pk)
    outcomes = at_once(*(lambda plan=plan: approve(plan) for plan in [*drafts, same_again]))
    assert outcomes.count(True) == 1
    winner = Plan.objects.get(status="approved")
    assert list(PlanWindow.objects.filter(in_force=True).values_list("plan", flat=True)) == [winner.pk] * 2


def test_two_pickers_on_one_pick_pick_it_once():
    factories.order("A")
    approved()
    pickers = [factories.user("picker"), factories.user("picker")]
    at_once(*(lambda picker=picker: report_pick("A", "dry", picked=True, by=picker) for picker in pickers))
    assert list(Picked.objects.values_list("boxes", flat=True)) == [2]
