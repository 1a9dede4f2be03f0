"""What a supervisor reads about an undelivered order."""

from dataclasses import replace

import pytest

from tests.optimizer.builders import Solved, order, problem, region, truck, window

CASES = {
    "no truck is on the road to take its 2 dry boxes": [truck(capacity=0), order(dry=2)],
    "the trucks have already left": [replace(window(), has_departed=True), truck(capacity=0), order(dry=2)],
    "it needs 9 fresh boxes; the largest fresh compartment on the road holds 4": [
        truck(capacity=4),
        order(dry=1, fresh=9),
    ],
    "no truck on the road has room for its 5 dry and 5 frozen boxes together": [
        truck("T1", capacity=(5, 1, 1)),
        truck("T2", capacity=(1, 1, 5)),
        order(dry=5, frozen=5),
    ],
    "truck T1 to R1 lacks room for 1 dry box, and no free truck can take the order": [
        truck(capacity=4, box=1),
        order("A", dry=2),
        order("B", dry=3),
    ],
    "2 regions have orders and 1 truck is on the road; none with room for its 1 frozen box is left for R2": [
        region("R1"),
        region("R2"),
        order("A", dry=1),
        order("B", dry=1),
        order("C", to="R2", frozen=1),
    ],
}


@pytest.mark.parametrize("cause", CASES)
def test_the_reason_names_the_window_and_what_is_missing(cause):
    [left] = Solved(problem(*CASES[cause])).plan.undelivered
    assert left.reason == f"Mon 11 Mar 09:00: {cause}."
