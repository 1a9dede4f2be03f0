"""Orders that change after the approval, when nobody fits them."""

from datetime import time

import pytest

from fleet.errors import Conflict
from fleet.models import WeeklyWindow
from floor.services.trips.driver_day import my_trips
from orders.services import cancel_order, change_order, restore_order
from planning.models import Journey, Picked
from planning.services import attention
from planning.services.past import catch_up
from tests.factories import MONDAY, TUESDAY, driver_of, order
from tests.planning.steps import approved, at, make_cheap, status_of, still_to_pick

pytestmark = pytest.mark.usefixtures("warehouse")


@pytest.mark.parametrize(
    ("change", "leaves"),
    [
        ({"fresh": 8}, True),
        ({"dry": 1}, True),
        ({"fresh": 10}, False),
        ({"frozen": 1}, False),
        ({"dry": 3}, False),
    ],
    ids=["grown and fits", "shrunk", "outgrown", "a new area", "grown after its pick"],
)
def test_it_leaves_only_if_its_picks_and_its_truck_cover_it(time_machine, change, leaves):
    make_cheap(MONDAY, 11)
    changed, driver = order("changed", TUESDAY), driver_of("T01")
    order("other", TUESDAY)
    approved(MONDAY, 2)
    time_machine.move_to(at(MONDAY, 14))
    change_order(changed, change)
    assert [stop.is_withdrawn for stop in my_trips(driver, TUESDAY)[0].stops] == [not leaves, False]
    time_machine.move_to(at(TUESDAY, 12))
    catch_up()
    assert Journey.objects.get().home_orders == 1 + leaves
    assert list(attention.orders_to_rebook()) == ([] if leaves else [changed])


def test_an_order_without_a_truck_is_not_picked_just_because_it_changed(time_machine):
    held = order("A", dry=25)
    approved(accept_shortages=True)
    change_order(held, {"dry": 26})
    time_machine.move_to(at(MONDAY, 14))
    catch_up()
    assert not Picked.objects.exists()


def test_an_order_restored_after_it_left_is_still_on_its_way(time_machine):
    gone = order("A")
    approved()
    time_machine.move_to(at(MONDAY, 10))
    cancel_order(gone)
    with pytest.raises(Conflict, match="closed"):
        restore_order(gone)
    restore_order(gone, override_cut_off=True)
    assert status_of("A") == "on_the_way"


def test_shortening_the_running_window_loses_no_pick(time_machine):
    make_cheap(MONDAY, 9)
    order("A", hour=11)
    approved()
    time_machine.move_to(at(MONDAY, 10, 30))
    WeeklyWindow.objects.filter(start=time(9)).update(end=time(10))
    approved()
    assert still_to_pick() == {"A": (MONDAY, 9, 2)}
