"""A line that was drawn for one picker is only used again where it would look the same."""

from dataclasses import replace
from datetime import time, timedelta

from django.utils import translation

from fleet.models import User
from floor.services.picks.pick_lists import PickLine
from floor.templatetags.pick_lines import pick_lines
from planning.services.slot import Slot
from tests.factories import MONDAY
from tests.planning.steps import at

ANA, NAMESAKE = (User(pk=pk, first_name="Ana", username=f"ana-{pk}") for pk in (1, 2))
LINE = PickLine(1, "<A>", "dry", 2, Slot(MONDAY, time(9)), None, None, is_done=True, done_by=ANA)


def test_only_who_picked_it_is_offered_to_undo_it():
    for line, picker, other in ((LINE, ANA, NAMESAKE), (replace(LINE, done_by=NAMESAKE), NAMESAKE, ANA)):
        assert "unpick" in pick_lines([line], picker)
        assert "unpick" not in pick_lines([line], other)


def test_it_follows_the_pick_the_list_the_language_and_the_day(time_machine):
    time_machine.move_to(at(MONDAY, 6))
    drawn = [pick_lines([line], ANA) for line in (LINE, replace(LINE, boxes=3))]
    drawn.append(pick_lines([LINE], ANA, of_colleagues=True))
    with translation.override("es"):
        drawn.append(pick_lines([LINE], ANA))
    time_machine.move_to(at(MONDAY - timedelta(days=7), 6))
    drawn.append(pick_lines([LINE], ANA))
    assert len(set(drawn)) == len(drawn)
    assert "&lt;A&gt;" in drawn[0]
