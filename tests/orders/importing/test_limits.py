import gzip
from pathlib import Path

import pytest
from django.conf import settings

from fleet.sheets import limits
from tests.orders.importing.files import (
    HEADER,
    book_of,
    bytes_of,
    csv_of,
    line,
    parts_of,
    references,
    refusal,
    sheet_rows,
    with_sheet_xml,
    zip_of,
)

pytestmark = pytest.mark.usefixtures("warehouse")

OFFICE_97 = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500)
WRONG_KINDS = {
    "PDF": b"%PDF-1.7\n",
    "old .xls": OFFICE_97,
    "password": OFFICE_97 + "EncryptedPackage".encode("utf-16-le"),
    "picture": b"\x89PNG\r\n\x1a\n",
    "compressed archive": gzip.compress(b"order"),
    "zip archive": zip_of({"orders.csv": HEADER}),
    "OpenDocument": zip_of({"content.xml": ""}),
    "Word": zip_of({"word/document.xml": ""}),
    "web page": b"<!DOCTYPE html><table>",
    "JSON": b'[{"order": 1}]',
    "not a text file": bytes(range(256)),
    "workbook is damaged": bytes_of(book_of(Orders=sheet_rows({})))[:-100],
    "text is damaged": HEADER.encode("utf-16")[:-1],
    "empty": b"\xef\xbb\xbf\r\n",
    "no orders": HEADER.encode(),
    "None of the first 100 rows": b"Dear warehouse,\nhello",
}


@pytest.mark.parametrize("cause", WRONG_KINDS)
def test_a_wrong_kind_of_file_is_named(cause):
    assert cause in refusal(WRONG_KINDS[cause])


@pytest.mark.parametrize(
    "build", [csv_of, lambda *rows: book_of(Orders=sheet_rows(*rows))], ids=["csv", "xlsx"]
)
@pytest.mark.parametrize(("name", "most"), [("ROWS", 2), ("COLUMNS", 8), ("CELLS", 21)])
def test_a_file_may_reach_a_limit_but_not_pass_it(monkeypatch, build, name, most):
    monkeypatch.setattr(getattr(limits, name), "most", most)
    assert references(build({}, {"order": "A2"})) == ["A1", "A2"]
    assert f"more than {most} {name.lower()}" in refusal(build(*({"order": n, "notes": "x"} for n in "ABC")))


def test_too_many_bytes():
    assert "larger than 50 MB" in refusal(bytes(50_000_001))


def test_too_long_a_row():
    assert "longer than 1 MB" in refusal(f"{HEADER}\n{line()}{',x' * 600_000}\n")
    book = book_of(Orders=sheet_rows({}))
    assert "longer than 1 MB" in refusal(with_sheet_xml(book, b"</row>", b"<c/>" * 600_000 + b"</row>"))


@pytest.mark.parametrize(
    ("name", "part"),
    [
        ("UNPACKED", "xl/big.bin"),
        ("WORKBOOK_TEXTS", "xl/sharedStrings.xml"),
        ("WORKBOOK_STYLES", "xl/styles.xml"),
    ],
)
def test_a_workbook_that_unpacks_to_too_much(monkeypatch, name, part):
    monkeypatch.setattr(getattr(limits, name), "most", 1_000_000)
    bomb = zip_of(parts_of(book_of(Orders=sheet_rows({}))) | {part: b" " * 1_000_001})
    assert "more than 1 MB" in refusal(bomb)


def test_a_workbooks_rows_are_counted_before_it_is_opened():
    rows = b"<row><c><v>1</v></c></row>" * 200_101
    assert "more than 200,000 rows" in refusal(zip_of({"xl/worksheets/sheet1.xml": rows}))


def test_empty_rows_at_the_end_do_not_count(monkeypatch):
    monkeypatch.setattr(limits.CELLS, "most", 100)
    assert references(csv_of({}) + ",,,,,,,\n" * 1000) == ["A1"]


def test_endless_empty_rows_between_orders_do(monkeypatch):
    monkeypatch.setattr(limits, "EMPTY_ROWS", 0)
    assert "more than 200,000 rows" in refusal(HEADER + "\n" * 200_001 + line())


def test_the_docs_state_the_limits():
    stated = Path(settings.BASE_DIR, "docs/order-files.md").read_text(encoding="utf-8").split("## Limits")[1]
    for limit in vars(limits).values():
        if isinstance(limit, limits.Limit):
            assert f" {limit.most // limit.unit:,} {'MB' if limit.unit > 1 else '|'}" in stated
