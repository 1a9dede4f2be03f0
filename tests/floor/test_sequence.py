from itertools import pairwise, permutations
from random import Random

import pytest

from floor.services.trips.sequence import Home, extend, metres, sequence

pytestmark = pytest.mark.once
STORE = (42.2, -8.7)


def length(homes, store):
    return sum(metres(*leg) for leg in pairwise([store, *(home.position for home in homes), store]))


def keys(homes):
    return "".join(home.key for home in homes)


def test_distances():
    assert metres((60, 10), (61, 10)) == 111_200
    assert metres((60, 179.5), (60, -179.5)) == 55_600


@pytest.mark.parametrize("store", [STORE, None])
@pytest.mark.parametrize("seed", range(3))
def test_the_round_is_the_shortest_of_all(seed, store):
    random = Random(seed)
    homes = [
        Home(str(n), (42.2 + random.uniform(-0.05, 0.05), -8.7 + random.uniform(-0.05, 0.05)))
        for n in range(7)
    ]
    found = sequence(homes, store)
    assert sorted(found) == homes
    assert length(found, store) == min(length(each, store) for each in permutations(homes))
    assert sequence(homes[::-1], store) == found


def test_without_positions_by_postcode_street_and_number():
    homes = [
        Home("e", None, "36202", "Avenida Alta 1"),
        Home("b", None, "36201", "Rúa Baixa 10, 2B"),
        Home("d", None, "36201", "12 Water Lane"),
        Home("a", None, "36201", "rúa baixa 9"),
        Home("c", None, "36201", "3 Water Lane"),
    ]
    assert keys(sequence(homes, STORE)) == "abcde"


def test_a_home_without_a_position_joins_its_postcode():
    located = [Home("a", (42.21, -8.7), "1", "Alta 1"), Home("c", (42.22, -8.7), "2", "Alta 1")]
    assert keys(sequence([*located, Home("b", None, "1", "Alta 3")], STORE)) == "abc"


def test_a_late_home_goes_where_it_costs_least():
    route = [Home("a", (42.21, -8.7)), Home("c", (42.21, -8.6)), Home("d", (42.2, -8.6))]
    assert keys(extend(route, [Home("b", (42.21, -8.65))], STORE)) == "abcd"


def test_neighbours_in_one_building():
    assert len(sequence([Home(str(n), STORE) for n in range(5)], STORE)) == 5
