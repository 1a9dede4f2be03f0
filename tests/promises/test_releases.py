"""Two promises to each release: its database still opens, and what was written for it still works."""

import json

import pytest
from rest_framework.test import APIClient

from fleet.models import User
from operations.backups.archive import open_checked
from operations.backups.restoring import restore
from orders.models import Order
from planning.models import Plan
from planning.optimizer.evaluate import evaluate
from planning.optimizer.files.plan_file import plan_from_json
from planning.optimizer.files.problem_file import problem_from_json
from tests import sample
from tests.crawling import crawl_as_everyone
from tests.promises import breaks, interfaces

pytestmark = pytest.mark.parametrize("release", sorted(interfaces.RELEASES.glob("*/")), ids=lambda r: r.name)


@pytest.mark.once
def test_its_routes_still_work(release, db):
    promised = json.loads((release / "openapi.json").read_bytes())
    assert list(breaks.in_api(promised, interfaces.openapi())) == []


def test_its_commands_still_work(release):
    promised = json.loads((release / "commands.json").read_bytes())
    assert list(breaks.in_commands(promised, interfaces.commands())) == []


def test_its_database_is_migrated_and_read_whole(release, transactional_db, time_machine):
    with open_checked(release / "database.zip") as backup:
        restore(backup, replace=True)
    time_machine.move_to(backup.made_at)
    for model in sample.our_models():
        rows = list(model._base_manager.all())
        if stored := backup.tables.get(model._meta.db_table):  # Else it is younger than the release.
            assert len(rows) >= stored.rows > 0, model
        assert all(str(row) for row in rows), model
    for plan in Plan.objects.all():
        costs = evaluate(problem_from_json(plan.run.problem_file.data), plan_from_json(plan.file.data)).cost
        assert costs.total == pytest.approx(float(plan.total_cost), abs=0.01)
    shop = APIClient(headers={"Authorization": f"Token {sample.TOKEN}"})
    assert shop.get("/api/v1/orders/A-1/").json()["customer"] == sample.ANA["customer"]
    opened = {page.address for page in crawl_as_everyone(User.objects.all())}
    assert {row.get_absolute_url() for row in (*Order.objects.all(), *Plan.objects.all())} <= opened
