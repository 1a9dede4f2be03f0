"""Long imports: whatever happens to the task or the worker, a file is stored once or not at all."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from io import BytesIO
from threading import Barrier

import pytest
from django.db import connection
from django.utils import timezone
from pytest_django.asserts import assertContains

from fleet.errors import Conflict
from fleet.models import AuditEntry
from orders.importing import checking, execution, wizard
from orders.importing.store import Batch
from orders.models import Order, OrderImport
from orders.services import change_order
from tests import factories
from tests.background import take_tasks, work_off
from tests.orders.importing.files import book_of, bytes_of, csv_of, run, sheet_rows

TWO = csv_of({}, {"order": "A2"})
HTMX = {"headers": {"HX-Request": "true"}}


class Killed(BaseException):
    pass


@pytest.fixture
def long(shop, monkeypatch):
    monkeypatch.setattr(wizard, "LONG_TEXT", 10)
    monkeypatch.setattr(execution, "_SECONDS_BETWEEN_BEATS", 0)
    shop.upload(TWO)
    return shop


@pytest.fixture
def fall_silent(settings):
    def revive():
        OrderImport.objects.update(heard_at=timezone.now() - 2 * settings.SILENCE)
        execution.revive_silent_imports()

    return revive


def before(monkeypatch, owner, name, action):
    original = getattr(owner, name)

    def both(*args, **options):
        action()
        return original(*args, **options)

    monkeypatch.setattr(owner, name, both)


def test_both_steps_run_in_the_worker_and_show_their_progress(long, monkeypatch):
    assertContains(long.get("import"), "Waiting for a worker")
    seen = []
    before(monkeypatch, execution, "files_of_check", lambda: seen.append(long.get("import", **HTMX)))
    work_off()
    assertContains(seen[0], "Checking the file")
    assert 60 <= seen[0].context["job"].progress < 100
    assert long.get("import", **HTMX)["HX-Refresh"] == "true"
    long.confirm()
    assert not Order.objects.exists()
    work_off()
    assert (long.job.status, Order.objects.count()) == ("done", 2)
    assert {entry.by for entry in AuditEntry.objects.filter(kind="order")} == {long.user}


def test_a_small_workbook_that_unpacks_to_much_is_long(shop, monkeypatch):
    data = bytes_of(book_of(Orders=sheet_rows(*[{}] * 200)))
    monkeypatch.setattr(wizard, "LONG_TEXT", len(data))
    shop.upload(data)
    assert take_tasks() == [("orders.tasks.work_on_import", (shop.job.pk,))]


def test_a_task_that_arrives_again_does_nothing(long, monkeypatch):
    work_off()
    long.confirm()
    before(monkeypatch, execution, "files_of_check", lambda: execution.work_on_import(long.job.pk))
    work_off()
    execution.work_on_import(long.job.pk)
    assert (long.job.status, long.job.attempts, AuditEntry.objects.filter(kind="order").count()) == (
        "done",
        1,
        2,
    )


def test_a_lost_task_is_queued_again(long, fall_silent):
    take_tasks()
    execution.revive_silent_imports()
    assert take_tasks() == []
    fall_silent()
    work_off()
    assert long.job.status == "preview"


@pytest.mark.parametrize(("kills", "status", "orders"), [(1, "done", 2), (3, "refused", 0)])
def test_a_worker_that_dies_while_it_writes(long, fall_silent, monkeypatch, kills, status, orders):
    def die(*arguments):
        raise Killed

    work_off()
    long.confirm()
    with monkeypatch.context() as patch:
        patch.setattr(Batch, "_number_new_orders", die)
        for _ in range(kills):
            with pytest.raises(Killed):
                work_off()
            assert (long.job.status, Order.objects.count()) == ("storing", 0)
            fall_silent()
    work_off()
    assert (long.job.status, Order.objects.count()) == (status, orders)


@pytest.mark.parametrize("beats", [0, 3600])
def test_an_import_that_is_discarded_meanwhile_is_not_stored(long, monkeypatch, beats):
    work_off()
    long.confirm()
    monkeypatch.setattr(execution, "_SECONDS_BETWEEN_BEATS", beats)
    before(monkeypatch, execution, "files_of_check", lambda: wizard.discard(long.job))
    work_off()
    assert (long.job.status, Order.objects.count(), long.job.files.count()) == ("discarded", 0, 0)


def test_an_order_that_is_added_just_before_the_lock_makes_the_preview_stale(shop, monkeypatch):
    shop.upload(TWO)
    before(monkeypatch, checking, "Batch", lambda: factories.order("A2", dry=9))
    assertContains(shop.confirm(), "have changed since the preview")
    assert Order.objects.get().dry == 9


@pytest.mark.parametrize("times", [1, 3])
def test_a_change_between_checking_and_writing_is_not_overwritten(warehouse, monkeypatch, times):
    order, notes = factories.order("A1"), [f"note {number}" for number in range(times)]
    before(monkeypatch, checking, "Batch", lambda: notes and change_order(order, {"notes": notes.pop()}))
    run(TWO)
    assert Order.objects.values_list("dry", "notes").get(reference="A1") == (3, "note 0")


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("uploads", [1, 2])
def test_two_who_confirm_one_file_at_once_store_it_once(warehouse, uploads):
    user, barrier = factories.user("supervisor"), Barrier(2)
    ids = [wizard.upload(BytesIO(TWO.encode()), "a.csv", by=user).pk for _ in range(uploads)]

    def confirm(pk):
        job = OrderImport.objects.get(pk=pk)
        barrier.wait()
        with suppress(Conflict):
            wizard.confirm(job, by=user)
        connection.close()

    with ThreadPoolExecutor() as pool:
        list(pool.map(confirm, [ids[0], ids[-1]]))
    assert sorted(job.status for job in OrderImport.objects.all()) == ["done", "preview"][:uploads]
    assert Order.objects.count() == AuditEntry.objects.filter(kind="order").count() == 2
