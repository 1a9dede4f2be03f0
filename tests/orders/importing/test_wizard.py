import csv
from datetime import date, time

import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from fleet import audit, clock
from fleet.models import WeeklyWindow
from orders.importing.report import report_of
from orders.models import ImportProfile, Order, OrderImport, Product
from tests import factories
from tests.orders.importing.files import HEADER, book_of, csv_of, line, read, run, sheet_rows

AMBIGUOUS = csv_of({"date": "03/04/2090"})
FOREIGN = "Nr;Tag;Zeit;Gebiet;Art;Trocken;Frisch;Eis;Notes\nG1;03/04/2090;9-11;R02;home;1;2;3;office only\n"
FIELDS = ["reference", "date", "window", "region", "mode", "dry", "fresh", "frozen", ""]
MAPPING = {f"column_{number}": field for number, field in enumerate(FIELDS)}


def counts(job):
    return job.new, job.changed, job.unchanged, job.cancelled, job.faulty


def rows_to_mend(shop):
    return shop.get("import_rest").content.decode("utf-8-sig")


def test_nothing_is_stored_before_the_confirmation_and_then_all_is(shop):
    grown, gone = factories.order("grown"), factories.order("gone")
    factories.order("kept", dry=3)
    rows = [{"order": "kept", "status": ""}, {"order": "grown"}, {"order": "gone", "status": "void"}, {}, {}]
    page = shop.upload(csv_of(*rows))
    assert counts(shop.job) == (1, 1, 1, 1, 0)
    assertContains(page, "dry: 2 → 3")
    assertContains(page, "Row 6: counted once")
    assert Order.objects.live().count() == 3
    assert Order.objects.get(reference="grown").dry == 2

    assertContains(shop.confirm(), "The orders are imported")
    assert set(Order.objects.live().values_list("reference", "dry")) == {("kept", 3), ("grown", 3), ("A1", 3)}
    trail = [audit.entries_about(order).get() for order in (Order.objects.get(reference="A1"), grown, gone)]
    assert [str(audit.describe(entry)) for entry in trail] == ["Added", "Changed: dry: 2 → 3", "Cancelled"]
    assert {entry.by for entry in trail} == {shop.user}

    assertContains(shop.confirm(version=0), "The orders are imported")
    assertContains(shop.upload(csv_of(*rows)), "This file changes nothing")


def test_faults_are_tabled_as_text_and_hold_the_whole_file_back(shop):
    page = shop.upload(csv_of({}, {"order": "A2", "mode": "<b>van</b>"}))
    assertContains(page, "&lt;b&gt;van&lt;/b&gt;")
    assertContains(page, "Write home, collect or drive.")
    assertContains(shop.confirm(), "The file has faulty rows")
    assert not Order.objects.exists()


def test_the_good_rows_are_imported_and_the_rest_can_be_mended(shop):
    shop.upload(
        csv_of(
            {"order": "twice", "date": "13/03/2090", "phone": "+34 1", "notes": "=1+1"},
            {"order": "twice", "date": "13/03/2090", "phone": "", "notes": ""},
            {"order": "007", "date": "03/04/2090", "phone": "3.46E+10", "notes": ""},
            {"order": "good", "date": "13/03/2090", "phone": "", "notes": ""},
            {"order": "comma", "date": "2090-03-13", "phone": "", "notes": "ring, twice"},
        )
    )
    assertContains(shop.confirm(good_rows_only="on"), "The good rows are imported")
    assert [order.reference for order in Order.objects.all()] == ["good"]
    rest = rows_to_mend(shop)
    header, *rows = csv.reader(rest.splitlines())
    assert header == ["What to mend", *HEADER.split(","), "phone", "notes"]
    assert [row[1:3] + row[9:] for row in rows] == [
        ["twice", "2090-03-13", "'+34 1", "'=1+1"],
        ["twice", "2090-03-13", "", ""],
        ["'007", "2090-04-03", "3.46E+10", ""],
        ["comma", "2090-03-13", "", "ring", "twice"],
    ]
    assert rows[2][0].startswith("phone: A spreadsheet has cut digits off.")
    shop.upload(rest)
    assert counts(shop.job) == (0, 0, 0, 0, 4)
    assert rows_to_mend(shop).count("What to mend") == 1
    mended = rest.replace("3.46E+10", "").replace("ring,", "").replace("twice", "first", 1)
    assert [order["reference"] for order in read(mended)] == ["first", "twice", "007", "comma"]


def test_the_rest_of_several_sheets_comes_under_one_header(shop):
    first, second = sheet_rows({"dry": -1}), [row[::-1] for row in sheet_rows({"order": "B", "fresh": -1})]
    assertContains(shop.upload(book_of(North=first, South=second)), "2 (South)")
    assert [order["reference"] for order in read(rows_to_mend(shop).replace("'-1", "1"))] == ["A1", "B"]


def test_no_row_is_good_while_two_columns_mean_the_same(shop):
    assertNotContains(shop.upload(f"{HEADER},seco\n{line()},4\n"), "Import the good rows")
    assertContains(shop.confirm(good_rows_only="on"), "No row of this file can be imported yet")
    assert not Order.objects.exists()


@pytest.mark.once
def test_many_faults_are_paged(shop):
    page = shop.upload(csv_of(*({"order": number, "mode": "van"} for number in range(1001))))
    assertContains(page, "Write home, collect or drive.", count=1000)
    assertContains(shop.get("import", data={"faults": 2}), "Write home, collect or drive.", count=1)


def test_stored_faults_are_worded_for_their_reader(shop):
    shop.upload(csv_of({"region": "R99", "window": "10:00", "dry": -1}))
    assert [fault["remedy"][:10] for fault in report_of(shop.job)["faults"]] == ['{"phrase":'] * 3


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"%PDF-1.7", "This is a PDF"),
        (b"", "The file is empty"),
        (b"PK\x03\x04", "The workbook is damaged"),
        (b"Dear warehouse\nhello", "None of the first 100 rows"),
        (f'{HEADER}\n"{line()}\n', "A quotation mark opens a cell"),
    ],
)
def test_a_wrong_file_is_refused_and_not_kept(shop, content, message):
    assertContains(shop.upload(content), message)
    assert not OrderImport.objects.filter(files__kind="upload").exists()


def test_the_date_order_is_asked_for_and_followed(shop):
    assertContains(shop.upload(AMBIGUOUS + line(order="A2")), "(day first)")
    assertContains(shop.confirm(good_rows_only="on"), "No row of this file can be imported yet")
    shop.post("check_import", date_order="mdy")
    shop.confirm()
    assert Order.objects.get(reference="A1").date == date(2090, 3, 4)


def test_unknown_columns_are_mapped_once_for_each_source(shop, browser_of):
    page = shop.upload("Bestellungen\n" + FOREIGN)
    assertContains(page, "No column was recognised for: order reference")
    assertContains(page, "office only")
    assertContains(shop.post("import_columns", **MAPPING | {"column_7": "dry"}), "only one column for: dry")
    assertContains(shop.post("import_columns", **MAPPING | {"column_7": ""}), "a column for: frozen boxes")
    shop.post("import_columns", **MAPPING, date_order="dmy", save_as="Berlin")
    shop.confirm()
    order = Order.objects.get()
    assert (order.date, order.region.code, order.frozen, order.notes) == (date(2090, 4, 3), "R02", 3, "")

    assertContains(shop.upload(FOREIGN.replace(";3;", ";x;")), "By the profile “Berlin”")
    assert read(rows_to_mend(shop).replace(",x,", ",4,"))[0]["notes"] == ""
    wider = FOREIGN.replace("Notes", "Notes;Preis")
    assertContains(shop.upload(wider), "No column was recognised")
    assertContains(shop.upload(wider, profile=ImportProfile.objects.get().pk), "This file changes nothing")
    assertNotContains(browser_of("shop").get(reverse("upload_orders")), "Berlin")
    shop.browser.post(reverse("delete_import_profile", args=[ImportProfile.objects.get().pk]))
    assert not ImportProfile.objects.exists()


def test_a_recognised_column_can_be_corrected(shop):
    shop.upload(f"{HEADER},date\n{line()},2090-03-14\n")
    shop.post("import_columns", **MAPPING | {"column_1": "", "column_8": "date"})
    shop.confirm()
    assert Order.objects.get().date == factories.TUESDAY


def test_unknown_products_are_classified_in_place(shop, groceries):
    rows = ["PEAS,Peas,30", "peas,Peas,1", "GIFT,Gift card,1", "LATER,,1"]
    text = "order,date,window,zip,mode,sku,product,qty\n" + "\n".join(
        f"{'B' if 'LATER' in row else 'A'},2090-03-13,9-11,15001,home,{row}" for row in rows
    )
    page = shop.upload(text)
    assertContains(page, "3 unknown products")
    formset = page.context["products"]
    sent = {
        field.html_name: field.value() or "" for form in (formset.management_form, *formset) for field in form
    }
    sent |= {"form-0-area": "frozen", "form-1-area": "none"}
    assertContains(shop.post("classify_products", **sent), "This field is required")
    assertContains(
        shop.post("classify_products", **sent | {"form-0-units_per_box": 20}), "1 unknown product<"
    )
    shop.confirm(good_rows_only="on")
    assert list(Order.objects.values_list("reference", "dry", "frozen")) == [("A", 0, 2)]
    assert Product.objects.get(sku="PEAS").name == "Peas"


def test_a_stale_preview_stores_nothing_and_is_shown_anew(shop):
    shop.upload(csv_of({}, {"order": "A2"}))
    seen = shop.job.version
    factories.order("A1", dry=7)
    assertContains(shop.confirm(), "have changed since the preview")
    assert counts(shop.job) == (1, 1, 0, 0, 0)
    assertContains(shop.confirm(version=seen), "The preview has changed since you saw it")
    assert Order.objects.get().dry == 7
    Order.objects.update(notes="Nothing that the file would overwrite", status="planned")
    assertContains(shop.confirm(), "The orders are imported")
    assert Order.objects.values_list("dry", "status").get(reference="A1") == (3, "changed")


def test_a_shop_cannot_confirm_after_the_cut_off(shop, time_machine, browser_of):
    shop.upload(csv_of({}))
    time_machine.move_to(clock.moment(factories.MONDAY, time(8, 59)))
    shop.browser = browser_of(shop.user)
    assertContains(shop.confirm(), "Orders for Mon 13 Mar 09:00–11:00 closed")
    assert not Order.objects.exists()


def test_a_discarded_import_keeps_nothing_and_cannot_be_confirmed(shop):
    shop.upload(csv_of({}))
    assertContains(shop.post("discard_import"), "Nothing was imported")
    assertContains(shop.confirm(), "not waiting for a decision")
    assert not shop.job.files.exists()


def test_past_imports_are_listed_for_their_owner_and_for_supervisors(shop, browser_of):
    shop.upload(text := csv_of({"customer": "Ana"}))
    shop.confirm()
    for browser in (shop.browser, browser_of("supervisor")):
        assertContains(browser.get(reverse("imports")), shop.job.get_absolute_url())
        assertContains(browser.get(shop.job.get_absolute_url()), Order.objects.get().get_absolute_url())
    assert shop.get("import_file").content == text.encode()
    assertNotContains(browser_of("shop").get(reverse("imports")), "orders.csv")


def test_the_template_imports_as_it_is(browser_of):
    factories.region("Closed", is_active=False)
    factories.region("=North")
    factories.weekly_window(3, time(22), time(0))
    template = browser_of("shop").get(reverse("order_template")).content
    assert b",'=North," in template
    assert run(template).notices == []
    assert [(order.region.code, order.start) for order in Order.objects.all()] == [("=North", time(22))] * 3


def test_there_is_a_template_before_any_set_up(browser_of):
    assert not WeeklyWindow.objects.exists()
    assertContains(browser_of("shop").get(reverse("order_template")), "09:00-11:00,R01,home")
