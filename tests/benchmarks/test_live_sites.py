"""The two sections that start the product, at toy sizes. Their figures mean nothing here."""

import re

import pytest
from django.test import Client

from benchmarks import history, load
from benchmarks.live import past, warehouse
from benchmarks.live.databases import sqlite
from benchmarks.live.traffic import Rates
from benchmarks.live.visitor import Answer
from benchmarks.settings import Settings
from floor.models import Action
from floor.services import taps
from planning.models import Picked
from planning.optimizer.synthetic import Shape
from tests import factories
from tests.benchmarks.test_benchmark import rows_of
from tests.planning.steps import approved, at


@pytest.mark.once
def test_the_floor_works_on_while_a_plan_is_made(tmp_path, capsys, monkeypatch):
    real = tmp_path / "real.sqlite3"
    monkeypatch.setenv("DATABASE_URL", f"sqlite:///{real}")
    size = load.Size(Shape(240, days=2, regions=2, trucks=3), 6, Rates(taps=1, orders=1), seconds=0.3)
    load.run(Settings((), (), tmp_path, 0, None, None, None), size, {"SQLite": sqlite})
    output = capsys.readouterr().out
    assert rows_of(output)[-1]["p95 A"].endswith("ms")
    assert re.search(r"Errors.*: 0 of [1-9]", output), output
    assert re.search(r"Lost: 0 of [1-9]\d* acknowledged taps, 0 of [1-9]\d* orders", output), output
    assert not real.exists()


class InThisProcess:
    """A visitor who spares the suite two more starts of the product."""

    def __init__(self, login):
        self.client = Client(headers={"Authorization": f"Token {login.token}"})
        self.client.cookies["sessionid"] = login.session

    def get(self, path, stamp=""):
        answer = self.client.get(path, headers={"X-Stamp": stamp})
        return Answer(answer.status_code, answer.content)


@pytest.mark.sqlite
@pytest.mark.django_db
def test_every_page_is_timed_on_a_site_with_a_past(capsys, time_machine):
    time_machine.move_to(at(factories.MONDAY, 12))
    size = history.Size(Shape(6, days=7, regions=2, trucks=2), pickers=3, weeks=3, repeats=1)
    built = past.build(size.shape, size.pickers, size.weeks, seed=0)
    visitors = {role: InThisProcess(login) for role, login in built["logins"].items()}
    history.compare("one site", [history.Served(visitors, built["names"], built["rows"])] * 2, size)
    output = capsys.readouterr().out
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
