"""Phones that reach the server in the same moment."""

from functools import partial
from uuid import uuid4

import pytest

from floor.models import Action, Assignment, Tap
from floor.services import taps
from floor.services.picks import picker_day
from planning.models import Picked
from tests import factories
from tests.factories import MONDAY, order
from tests.floor.steps import on_duty
from tests.planning.steps import approved
from tests.planning.test_races import at_once

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.usefixtures("warehouse")]


@pytest.mark.parametrize("action", [Action.PICK, Action.TAKE_OVER])
def test_of_several_pickers_on_one_pick_one_has_it_and_the_others_are_told(action):
    order("A")
    approved()
    pickers = [factories.user("picker") for _ in range(4)]
    outcomes = at_once(
        *(partial(taps.report, action, by=each, reference="A", area="dry") for each in pickers)
    )
    holders = (
        Picked.objects.values_list("by")
        if action == Action.PICK
        else Assignment.objects.values_list("taken_by")
    )
    assert (sum(outcomes), list(holders)) == (1, [(pickers[outcomes.index(True)].pk,)])


def test_a_tap_sent_from_two_tabs_counts_once():
    order("A")
    approved()
    tap = partial(
        taps.report, Action.PICK, by=factories.user("picker"), key=uuid4(), reference="A", area="dry"
    )
    assert (at_once(tap, tap, tap), Tap.objects.count(), Picked.objects.count()) == ([True] * 3, 1, 1)


def test_phones_that_open_a_new_list_together_agree_on_the_shares():
    for number in range(6):
        order(f"A{number}", dry=number + 1, fresh=0)
    approved()
    pickers, shown = [on_duty(name) for name in "abc"], []
    at_once(*(lambda each=each: shown.extend(picker_day.my_day(each, MONDAY)[0].picks) for each in pickers))
    assert sorted(pick.order for pick in shown) == [f"A{number}" for number in range(6)]
