"""The two sections that start the product, at toy sizes. Their figures mean nothing here."""

import re

import pytest

from benchmarks import history, load
from benchmarks.live import warehouse
from benchmarks.live.databases import sqlite
from benchmarks.live.traffic import Rates
from benchmarks.settings import Settings
from floor.models import Action
from floor.services import taps
from planning.models import Picked
from planning.optimizer.synthetic import Shape
from tests import factories
from tests.benchmarks.test_benchmark import rows_of
from tests.planning.steps import approved


@pytest.fixture
def printed_by(tmp_path, capsys, monkeypatch):
    """It also holds that the database of a site in the environment is left alone."""
    real = tmp_path / "real.sqlite3"
    monkeypatch.setenv("DATABASE_URL", f"sqlite:///{real}")

    def run(section, size):
        section.run(Settings((), (), tmp_path, 0, None, None, None), size, {"SQLite": sqlite})
        assert not real.exists()
        return capsys.readouterr().out

    return run


@pytest.mark.once
def test_the_floor_works_on_while_a_plan_is_made(printed_by):
    size = load.Size(Shape(240, days=2, regions=2, trucks=3), 6, Rates(taps=1, orders=2), seconds=1)
    output = printed_by(load, size)
    assert rows_of(output)[-1]["ratio"].endswith("×")
    assert re.search(r"Errors.*: 0 of [1-9]", output), output
    assert re.search(r"Lost: 0 of [1-9]\d* acknowledged taps, 0 of [1-9]\d* orders", output), output


@pytest.mark.once
def test_every_page_is_timed_on_both_sites(printed_by):
    output = printed_by(history, history.Size(Shape(6, days=7, regions=2, trucks=2), 3, weeks=3, repeats=1))
    assert f"{4 * 7 * 6} orders" in output
    assert [row["page"] for row in rows_of(output) if row["ratio"].endswith("×")] == list(history.PAGES)


@pytest.mark.django_db
def test_what_was_acknowledged_and_is_not_stored_counts_as_lost():
    factories.warehouse()
    factories.order("A")
    approved()
    stored = taps.report(Action.PICK, by=factories.user("picker"), reference="A", area="dry")
    tap = {"key": stored.key.hex, "action": "pick", "reference": "A", "area": "dry"}
    assert warehouse.count_lost([tap], ["A"]) == (0, 0)
    assert warehouse.count_lost([tap, tap | {"key": "0" * 32}], ["A", "B"]) == (1, 1)
    Picked.objects.all().delete()
    assert warehouse.count_lost([tap], []) == (1, 0)


def test_a_percentile_is_the_nearest_rank():
    assert [load.percentile(range(size, 0, -1), 0.95) for size in (1, 20, 21, 100)] == [1, 19, 20, 95]
