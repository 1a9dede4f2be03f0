from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from floor.services.picks.division import Job, divide

pytestmark = pytest.mark.once
seeded = settings(derandomize=True, max_examples=150, deadline=None, database=None)
sizes = st.lists(st.tuples(st.integers(1, 12), st.booleans()), min_size=1, max_size=30)
crews = st.integers(1, 6).map(lambda count: list(range(1, count + 1)))


def jobs_of(found):
    return [Job(order, boxes, is_urgent) for order, (boxes, is_urgent) in enumerate(found)]


def spread(jobs, pickers, dealt):
    shares = Counter(dict.fromkeys(pickers, 0))
    for job in jobs:
        shares[dealt[job.order]] += job.boxes
    return max(shares.values()) - min(shares.values())


def test_on_paper():
    assert divide([Job(1, 5), Job(2, 3), Job(3, 2)], [7, 8], {}) == {1: 7, 2: 8, 3: 8}
    assert divide([Job(1, 5)], [], {}) == {}


def test_urgent_picks_are_shared_too():
    dealt = divide([Job(1, 9), Job(2, 4, is_urgent=True), Job(3, 4, is_urgent=True)], [7, 8], {})
    assert dealt[2] != dealt[3]


def test_finished_work_stays_with_its_picker_when_help_arrives():
    jobs = [Job(order, 2, can_move=order > 3) for order in range(1, 7)]
    assert divide(jobs, [7, 8], dict.fromkeys(range(1, 7), 7)) == {1: 7, 2: 7, 3: 7, 4: 8, 5: 8, 6: 8}


@seeded
@given(sizes, crews, crews)
def test_shares_are_even_whoever_came_or_went_and_then_stay(found, before, pickers):
    jobs = jobs_of(found)
    dealt = divide(jobs, pickers, divide(jobs, before, {}))
    assert set(dealt.values()) <= set(pickers)
    assert spread(jobs, pickers, dealt) <= max(job.boxes for job in jobs)
    assert divide(jobs, pickers, dealt) == dealt


@seeded
@given(sizes, crews, st.integers(1, 12))
def test_a_late_order_moves_no_other(found, pickers, boxes):
    jobs = jobs_of(found)
    before = divide(jobs, pickers, {})
    assert before.items() <= divide([*jobs, Job(99, boxes)], pickers, before).items()
