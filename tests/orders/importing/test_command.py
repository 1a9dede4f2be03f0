import json
import re
import subprocess
import sys
from datetime import date, time
from pathlib import Path

import pytest
from django.conf import settings
from django.core.management import CommandError, call_command

from fleet.sheets.dates import DateOrder, read_date, shown_order
from fleet.sheets.hours import read_hours
from orders.models import ImportProfile, Order, OrderImport
from tests.orders.importing.files import csv_of

DOCS = Path(settings.BASE_DIR, "docs/order-files.md").read_text(encoding="utf-8")


@pytest.fixture
def command(warehouse, tmp_path, capsys):
    def call(text, *options):
        (tmp_path / "orders.csv").write_text(text, encoding="utf-8")
        call_command("import_orders", tmp_path / "orders.csv", *options)
        return capsys.readouterr()

    return call


def examples(kind):
    return re.findall("`(.*?)`", re.search(rf"^\| {kind} \|.*", DOCS, re.MULTILINE)[0])


def test_the_docs_example_imports(command):
    printed = command(re.search("```csv\n(.*?)```", DOCS, re.DOTALL)[1])
    assert printed.out == "Orders imported: 2 new, 0 changed, 0 unchanged, 0 cancelled.\n"
    assert Order.objects.get(reference="W-2041").phone == "+34 600 000 123"


def test_the_docs_dates_and_windows_are_read():
    dates = [read_date(text) for text in examples("Dates")]
    assert {each.under(shown_order([each]) or DateOrder.DAY_FIRST) for each in dates} == {date(2030, 5, 20)}
    assert {read_hours(text).start for text in examples("Windows")} == {time(9)}


def test_json_is_alone_on_standard_output(command):
    printed = command(csv_of({"order": "B"}, {"order": "A"}, {"order": "A"}), "--json", "--dry-run")
    assert [order["reference"] for order in json.loads(printed.out)] == ["B", "A"]
    assert "Row 4: counted once" in printed.err
    assert not Order.objects.exists()


def test_faults_are_listed(command):
    with pytest.raises(CommandError) as error:
        command(csv_of({"dry": -2}, {"order": "A2", "mode": "post"}))
    first, *faults = str(error.value).splitlines()
    assert first.endswith("orders.csv: Nothing was imported: the file has 2 faults.")
    assert faults == [
        "Row 2, column dry, “-2”: Write a whole number of boxes, from 0 to 9999.",
        "Row 3, column mode, “post”: Write home, collect or drive.",
    ]


def test_it_says_how_to_choose_the_date_order(command):
    text = csv_of({"date": "03/04/2090"})
    with pytest.raises(CommandError, match="--date-order dmy"):
        command(text)
    command(text, "--date-order", "dmy")
    assert Order.objects.get().date == date(2090, 4, 3)


def test_a_missing_file_is_named(db, tmp_path):
    with pytest.raises(CommandError, match=r"nowhere\.csv: No such file"):
        call_command("import_orders", tmp_path / "nowhere.csv")


def test_start_up_does_not_load_pandas():
    script = (
        "import django, sys; django.setup(); import orders.importing.urls; print('pandas' in sys.modules)"
    )
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=settings.BASE_DIR, text=True)
    assert printed.strip() == "False"


def test_the_good_rows_are_imported_once_the_rest_is_written(command, tmp_path):
    text = csv_of({}, {"order": "A2", "mode": "post"})
    for wrong in ("nowhere/rest.csv", "orders.csv"):
        with pytest.raises(CommandError):
            command(text, "--good-rows", tmp_path / wrong)
    assert not OrderImport.objects.exists()
    assert "1 row was left out" in command(text, "--good-rows", tmp_path / "rest.csv").err
    assert ",A2," in (tmp_path / "rest.csv").read_text(encoding="utf-8")
    assert OrderImport.objects.values_list("file_name", "new", "faulty").get() == ("orders.csv", 1, 1)


def test_columns_come_from_a_profile_and_from_options(command):
    ImportProfile.objects.create(name="Web", columns={"Tag": "date"}, date_order="mdy")
    text = csv_of({"date": "03/04/2090"}).replace("order,date", "Nr,Tag")
    with pytest.raises(CommandError, match="The profiles are: Web"):
        command(text, "--profile", "Wob")
    command(text, "--profile", "Web", "--column", "Nr=order")
    assert Order.objects.get(reference="A1").date == date(2090, 3, 4)
