from datetime import date, time

import pytest

from fleet.models import WeeklyWindow
from planning.models import Plan, Run
from planning.services.execution import execute_run
from planning.services.housekeeping import do_a_round
from tests import factories
from tests.factories import MONDAY, TUESDAY, order
from tests.planning.steps import at, set_rules

pytestmark = pytest.mark.usefixtures("warehouse")


@pytest.fixture
def rounds(time_machine):
    """How many runs there are after a round at each moment."""

    def do(*moments):
        counts = []
        for moment in moments:
            time_machine.move_to(moment)
            do_a_round()
            counts.append(Run.objects.count())
        return counts

    return do


def test_it_is_drafted_once_a_day_announced_and_never_approved(rounds, browser_of, mailoutbox, settings):
    settings.SITE_URL = "https://plan.example"
    factories.user("supervisor", email="boss@example.com")
    factories.user("picker", email="picker@example.com")
    set_rules(days=3)
    order("A", TUESDAY)
    assert rounds(at(MONDAY, 9), at(TUESDAY, 5, 59), at(TUESDAY, 6), at(TUESDAY, 6, 1)) == [0, 0, 1, 1]
    run = Run.objects.get()
    execute_run(run.pk)
    assert (run.start, run.days, Plan.objects.get().status) == (TUESDAY, 3, "draft")
    assert "A draft waits for you" in browser_of("supervisor").get("/").text
    [mail] = mailoutbox
    assert mail.to == ["boss@example.com"]
    assert f"https://plan.example/runs/{run.pk}/" in mail.body


@pytest.mark.parametrize("day", [date(2030, 3, 31), date(2030, 10, 27)], ids=["no 02:30", "02:30 twice"])
def test_it_is_drafted_once_when_the_clocks_change(rounds, day):
    set_rules(daily_draft_at=time(2, 30))
    moments = [at(day, 1), at(day, 2, 40), at(day, 2, 40).replace(fold=1), at(day, 4), at(day, 23)]
    assert rounds(*sorted(moments, key=lambda moment: moment.timestamp()))[-1] == 1


def test_it_can_be_switched_off(rounds):
    set_rules(daily_draft_at=None)
    assert rounds(at(MONDAY, 5), at(TUESDAY, 12)) == [0, 0]


def test_supervisors_hear_when_it_cannot_be_made(rounds, browser_of, mailoutbox):
    factories.user("admin", email="admin@example.com")
    WeeklyWindow.objects.all().delete()
    rounds(at(MONDAY, 5), at(MONDAY, 7), at(MONDAY, 8))
    assert "There is no time window" in browser_of("supervisor").get("/").text
    assert len(mailoutbox) == 1
