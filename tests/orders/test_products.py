import re
from decimal import Decimal
from pathlib import Path

import pytest
from django.conf import settings
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from fleet import audit
from fleet.models import Postcode, Region
from orders.models import Product
from tests.orders.importing.files import read

LIST = """\
Código;Nombre;Zona;Unidades por caja
007;=Sal;Seco;12
COD;Bacalao;chilled;2,125000
TIP;;none;1
Total;;;3
"""
STORED = {("007", "=Sal", "dry", 12), ("COD", "Bacalao", "fresh", Decimal("2.125")), ("TIP", "", "", 1)}


@pytest.fixture
def command(db, tmp_path, capsys):
    def call(content):
        (tmp_path / "products").write_bytes(content.encode("cp1252") if isinstance(content, str) else content)
        call_command("import_products", tmp_path / "products")
        return capsys.readouterr().out

    return call


def stored():
    return set(Product.objects.values_list("sku", "name", "area", "units_per_box"))


def test_a_list_adds_and_changes_products(command):
    assert command(LIST) == "Products imported: 3 new, 0 changed, 0 unchanged.\n"
    assert stored() == STORED
    assert "0 new, 1 changed, 1 unchanged" in command("sku,area,units_per_box\ncod,frozen,4\n007,dry,12\n")
    assert ("COD", "Bacalao", "frozen", 4) in stored()


def test_every_added_product_is_in_the_audit_trail(command, browser_of):
    command(LIST)
    command(LIST)
    browser_of("shop").post(reverse("new_product"), {"sku": "HAKE", "area": "fresh", "units_per_box": 3})
    trail = [audit.entries_about(product).get() for product in Product.objects.order_by("sku")]
    assert [(entry.action, entry.by and entry.by.role) for entry in trail] == [
        *[("added", None)] * 2,
        ("added", "shop"),
        ("added", None),
    ]


def test_all_faults_are_named_and_nothing_is_stored(command):
    with pytest.raises(CommandError) as error:
        command("sku,area,units_per_box\nA,dry,1\nB,,0\n,dry,1.000\na,fresh,1\n")
    assert [fault.split(",")[:2] for fault in str(error.value).replace(":", ",").splitlines()[1:]] == [
        *[["Row 3", " column area"], ["Row 3", " column units_per_box"]],
        *[["Row 4", " column sku"], ["Row 4", " column units_per_box"], ["Row 5", " column sku"]],
    ]
    assert not Product.objects.exists()


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_the_export_reads_back_unchanged(command, browser_of, extension):
    command(LIST)
    content = browser_of("shop").get(reverse("export_products", args=[extension])).content
    Product.objects.all().delete()
    command(content)
    assert stored() == STORED


def test_the_pages_import_search_edit_and_delete(browser_of):
    browser, url = browser_of("shop"), reverse("products")
    faulty = SimpleUploadedFile("p.csv", LIST.replace("Seco", "attic").encode())
    assertContains(browser.post(url, {"file": faulty}), "Write dry, fresh or frozen")
    assertContains(
        browser.post(url, {"file": SimpleUploadedFile("p.csv", LIST.encode())}, follow=True), "3 new"
    )
    page = browser.get(url, {"search": "bacal\0"})
    assertContains(page, "COD")
    assertNotContains(page, "TIP")

    cod = Product.objects.get(sku="COD")
    fields = {"sku": "tip", "name": "Hake", "area": "frozen", "units_per_box": "3"}
    assertContains(browser.post(cod.get_absolute_url(), fields), "Another product has this SKU.")
    assertContains(browser.post(reverse("new_product"), fields | {"units_per_box": 0}), "0.01")
    browser.post(cod.get_absolute_url(), fields | {"sku": "HAKE"})
    assert ("HAKE", "Hake", "frozen", 3) in stored()
    browser.post(reverse("delete_product", args=[cod.pk]))
    assert Product.objects.count() == 2


def test_the_docs_examples_import(command, warehouse):
    Postcode.objects.create(code="36201", region=Region.objects.get(code="R01"))
    docs = Path(settings.BASE_DIR, "docs/shop-exports.md").read_text(encoding="utf-8")
    products, export = re.findall("```csv\n(.*?)```", docs, re.DOTALL)
    command(products)
    assert [order["boxes"] for order in read(export)] == [{"dry": 2, "fresh": 1, "frozen": 0}]
