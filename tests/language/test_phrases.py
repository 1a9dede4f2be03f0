import copy
import pickle
from datetime import UTC, date, datetime, time
from decimal import Decimal

import pytest

from fleet.errors import Refused
from fleet.language import say
from phrases import area_word, counted, euros, joined, listed, pack, percent, phrase, unpack

EVERYTHING = joined(
    [
        counted("%(count)s %(area)s box", "%(count)s %(area)s boxes", 2, area=area_word("dry")),
        listed([euros(-1234.5), percent(0.125, 1), Decimal("2.50"), 7]),
        datetime.fromisoformat("2001-01-01T09:30"),
        date(2001, 1, 2),
        time(8),
        "",
    ],
    "; ",
)


def test_a_phrase_is_its_english_text():
    assert EVERYTHING == "2 dry boxes; −€1,234.50, 12.5%, 2.5 and 7; Mon 1 Jan 09:30; Tue 2 Jan; 08:00"


@pytest.mark.parametrize(
    "journey", [lambda text: unpack(pack(text)), copy.deepcopy, lambda text: pickle.loads(pickle.dumps(text))]
)
def test_a_phrase_keeps_its_recipe(journey):
    assert (journey(EVERYTHING), journey(EVERYTHING).recipe) == (EVERYTHING, EVERYTHING.recipe)


@pytest.mark.parametrize(
    "typed",
    ["", "Order", "100%(x)s", '{"phrase":', '{"phrase":{"text":"%(a)s","values":{}}}', '{"phrase":[]}'],
)
def test_plain_text_stays_as_it_is(typed):
    assert say(typed) == say(pack(typed)) == typed
    assert say(pack(phrase("<%(name)s>", name=typed))) == f"<{typed}>"


def test_text_that_looks_packed_is_stored_as_text():
    assert say(pack(pack(EVERYTHING))) == pack(EVERYTHING)


def test_a_moment_is_said_on_the_warehouses_clock():
    assert say(joined([datetime(2001, 7, 1, 22, 30, tzinfo=UTC)])) == "Mon 2 Jul 2001 00:30"


def test_a_refusal_can_be_stored():
    assert pack(Refused(EVERYTHING).message) == pack(EVERYTHING)
