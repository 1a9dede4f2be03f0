from datetime import timedelta

import pytest
from django.utils import timezone
from pytest_django.asserts import assertContains

from orders.importing.records import erase_imports, erase_imports_of, prune_imports
from orders.models import ImportFile, Order, OrderImport
from tests import factories
from tests.orders.importing.files import csv_of, run

ANA = {"customer": "Ana Secret"}


def kept_anywhere(text):
    return any(text.encode() in file.content for file in ImportFile.objects.all())


def test_erasing_leaves_the_counts_and_the_list_of_orders(shop):
    shop.upload(csv_of(ANA, ANA | {"order": "A2", "dry": "Secret"}))
    shop.confirm(good_rows_only="on")
    assert erase_imports(before=shop.job.created_at) == 0
    assert kept_anywhere("Secret")
    assert erase_imports(before=timezone.now() + timedelta(seconds=1)) == 1
    assert not kept_anywhere("Secret")
    assertContains(shop.get("import"), Order.objects.get().get_absolute_url())
    assertContains(shop.get("import_file", follow=True), "no longer keeps it")


@pytest.mark.parametrize(
    "text",
    [csv_of(ANA), csv_of({"customer": "Secret, Ana"}), "Nr,Wer\nA1,Secret\n"],
    ids=["not confirmed", "in the wrong columns", "not mapped"],
)
def test_erasing_an_order_reaches_every_file_that_may_name_it(shop, text):
    factories.order("A1")
    run(csv_of({"order": "B1", "customer": "Bea"}))
    shop.upload(text)
    assert erase_imports_of(Order.objects.none()) == 0
    assert erase_imports_of(Order.objects.filter(reference="A1")) == 1
    assert (shop.job.status, kept_anywhere("Secret"), kept_anywhere("Bea")) == ("discarded", False, True)


def test_an_old_file_does_not_bring_erased_details_back(warehouse):
    factories.order("A1", erased_at=timezone.now())
    (notice,) = run(csv_of(ANA)).notices
    assert "were erased from this order" in notice
    assert Order.objects.values_list("dry", "customer").get() == (3, "")
    assert not kept_anywhere("Secret")


def test_abandoned_uploads_and_old_files_are_pruned(shop, time_machine):
    run(csv_of(ANA))
    shop.upload(csv_of({}))
    states, start = [], timezone.now()
    for days in (6, 8, 31):
        time_machine.move_to(start + timedelta(days=days))
        prune_imports()
        states.append((OrderImport.objects.count(), kept_anywhere("Secret")))
    assert states == [(2, True), (1, True), (1, False)]
