import io
import os
import subprocess
import zlib
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

import pytest
from django.apps import apps
from django.core.management import call_command
from django.db import connection

from fleet.models import AuditEntry
from operations.backups.files import backup_folder
from operations.erasure import finding
from orders.models import Order
from planning.models import StoredFile
from planning.services.housekeeping import do_a_round
from tests import sample
from tests.factories import MONDAY, order
from tests.planning.steps import at, set_rules

# Of her name, address, postcode, phone, notes and position, and of what the floor wrote about her.
TRACES = ("Quenlle", "Zapal", "'36999'", "010 203", "Toby", "42.240517", "8.720733", "Xiana")


def unpacked(value):
    if isinstance(value, bytes | memoryview):
        with suppress(zlib.error):
            return zlib.decompress(value, wbits=47)  # Packed by gzip or by zlib.
        return bytes(value)
    return value


def traces_in_the_database():
    rows = [row for model in apps.get_models() for row in model._base_manager.values_list()]
    dump = str([list(map(unpacked, row)) for row in rows])
    return [trace for trace in TRACES if trace in dump]


def traces_on_disk():
    """In the raw bytes of the SQLite file and of its log. PostgreSQL's files are its own."""
    path = Path(connection.settings_dict["NAME"])
    files = path.parent.glob(f"{path.name}*") if connection.vendor == "sqlite" else []
    # In another process: closing these files in this one would drop the locks that SQLite holds on them.
    content = subprocess.run(["cat", os.devnull, *files], capture_output=True, check=True).stdout
    return [trace for trace in TRACES if trace.encode() in content]


def test_on_request_nothing_of_a_customer_is_left(transactional_db, browser_of):
    with sample.warehouse_at_work() as people:
        assert traces_in_the_database() == list(TRACES)
        assert connection.vendor != "sqlite" or "Quenlle" in traces_on_disk()
        assert not any(trace in str(file.data) for file in StoredFile.objects.all() for trace in TRACES)
        desk = browser_of(people.supervisor)
        page = desk.get("/personal-data/", {"search": "quenlle"})
        [ana] = page.context["customers"]
        assert "1 order is not delivered yet" in page.text
        assert "2 orders is erased" in desk.post("/personal-data/", {"orders": ana.ids}, follow=True).text
    assert (traces_in_the_database(), traces_on_disk()) == ([], [])
    assert Order.objects.get(reference="A-2").customer == "Brais Lago"
    told = AuditEntry.objects.filter(action="erased", kind="order", by=people.supervisor)
    assert sorted(entry.label for entry in told) == ["A-1", "A-3"]


def test_when_its_time_is_up_nothing_is_left_but_the_work(db, time_machine):
    with sample.warehouse_at_work():
        set_rules(keep_personal_data_days=30)
    time_machine.move_to(at(sample.DAY + timedelta(days=30), 22))
    do_a_round()
    assert Order.objects.get(reference="A-1").customer == "Ana Quenlle"
    time_machine.move_to(at(sample.DAY + timedelta(days=31), 0, 30))
    do_a_round()
    assert traces_in_the_database() == []
    first, tomorrows = Order.objects.get(reference="A-1"), Order.objects.get(reference="A-4")
    assert (first.status, first.dry, first.stops.count()) == ("delivered", 2, 1)
    assert tomorrows.customer == "Carme Rial"


def test_copies_made_before_an_upgrade_go_too(db, time_machine, settings, tmp_path):
    settings.DATA_DIR = tmp_path
    backup_folder().mkdir()
    ages = {"before-upgrade-1.sqlite3": 92, "before-upgrade-2.sqlite3": 89, "crateplan-1.zip": 92}
    for name, days in ages.items():
        (backup_folder() / name).touch()
        os.utime(backup_folder() / name, (0, (at(MONDAY, 12) - timedelta(days=days)).timestamp()))
    time_machine.move_to(at(MONDAY, 12))
    do_a_round()
    assert sorted(path.name for path in backup_folder().iterdir()) == list(ages)[1:]


@pytest.mark.parametrize(
    ("search", "references"),
    [
        ("miguez LUCIA", "AB"),
        ("600111222", "ABC"),
        ("0034 600-111-222", "ABC"),
        ("b", "ABC"),
        ("rua nova", "D"),
        ("Lucía", "ABD"),
        ("600", ""),
        ("655 000 111", "F"),
        ("986123456", "F"),
        ("123456", ""),
        ("f", "F"),
        ("%", ""),
    ],
)
def test_a_customer_is_found_however_she_was_typed(warehouse, api_of, search, references):
    order("A", customer="Lucía Míguez", phone="+34 600 111 222")
    order("B", customer="MÍGUEZ, Lucia", phone="600111222")
    order("C", customer="L. M.", phone="600 11 12 22")
    order("D", customer="Lucía Otero", address="Rúa Nova 3")
    order("E")
    order("F", customer="-", phone="655 000 111 / 986 12 34 56 ext. 2")
    found = api_of("shop").post("/api/v1/personal-data/find/", {"search": search}).json()["orders"]
    assert "".join(each["reference"] for each in found) == references


def test_a_search_that_finds_everybody_is_refused(warehouse, browser_of, monkeypatch):
    monkeypatch.setattr(finding, "MOST_ORDERS", 1)
    order("A", customer="Ana")
    order("B", customer="Ana")
    assert "Too many orders" in browser_of("supervisor").get("/personal-data/?search=ana").text


def test_the_api_erases_all_or_nothing_with_the_parts_of_a_split(warehouse, api_of):
    whole, api = order("A", customer="Ana"), api_of("shop")
    order("A-2", customer="Ana", split_from=whole)
    refusal = api.post("/api/v1/personal-data/erase/", {"references": ["A", "Z"]})
    assert refusal.json()["errors"] == {"references": ["There is no order Z."]}
    assert Order.objects.filter(customer="Ana").count() == 2
    for _ in range(2):
        assert api.post("/api/v1/personal-data/erase/", {"references": ["A"]}).json() == {"erased": 2}
    assert not Order.objects.filter(customer="Ana").exists()
    assert Order.objects.get(pk=whole.pk).updated_at > whole.updated_at  # So the shop's feed tells of it.
    assert AuditEntry.objects.filter(action="erased").count() == 2


def test_an_old_file_or_batch_brings_nothing_back_but_a_deliberate_change_does(warehouse, api_of, tmp_path):
    order("A", customer="Ana Quenlle")
    api, file = api_of("supervisor"), tmp_path / "old.csv"
    api.post("/api/v1/personal-data/erase/", {"references": ["A"]})
    file.write_text(
        f"order,date,window,region,mode,dry,fresh,frozen,customer\nA,{MONDAY},09:00-11:00,R01,home,3,1,0,Quenlle\n"
    )
    call_command("import_orders", str(file), stdout=io.StringIO())
    assert Order.objects.get().dry == 3
    sent = api.get("/api/v1/orders/A/").json()
    again = {name: sent[name] for name in ("reference", "date", "start", "region", "mode", "boxes")}
    assert (
        api.post("/api/v1/order-batches/", {"orders": [again | {"customer": "Quenlle"}]}).status_code == 200
    )
    assert traces_in_the_database() == []
    api.patch("/api/v1/orders/A/", {"customer": "Ana"})
    assert Order.objects.values_list("customer", "erased_at").get() == ("Ana", None)
