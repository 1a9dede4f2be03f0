"""Builds order files, and reads them through the real service."""

from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import openpyxl
import pytest

from fleet.errors import Refused
from fleet.sheets.findings import FaultyFile
from orders.importing.service import import_orders
from orders.management.commands.import_orders import as_read

HEADER = "order,date,window,region,mode,dry,fresh,frozen"
CELLS = dict(zip(HEADER.split(","), ["A1", "2090-03-13", "09:00-11:00", "R01", "home", 3, 1, 0], strict=True))


def line(**cells):
    return ",".join(str(cell) for cell in (CELLS | cells).values())


def csv_of(*rows):
    """Each row is given by how it differs from CELLS."""
    return "\n".join([",".join(CELLS | rows[0]), *(line(**row) for row in rows)]) + "\n"


def book_of(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return book


def sheet_rows(*rows):
    return [list(CELLS | rows[0]), *(list((CELLS | row).values()) for row in rows)]


def bytes_of(content):
    if isinstance(content, openpyxl.Workbook):
        saved = BytesIO()
        content.save(saved)
        return saved.getvalue()
    return content.encode() if isinstance(content, str) else content


def zip_of(parts):
    saved = BytesIO()
    with ZipFile(saved, "w", ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return saved.getvalue()


def parts_of(book):
    with ZipFile(BytesIO(bytes_of(book))) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def with_sheet_xml(book, old, new):
    parts = parts_of(book)
    assert old in parts["xl/worksheets/sheet1.xml"]
    return zip_of(parts | {"xl/worksheets/sheet1.xml": parts["xl/worksheets/sheet1.xml"].replace(old, new)})


def run(content, **options):
    return import_orders(BytesIO(bytes_of(content)), **options)


def read(content, **options):
    return as_read(run(content, dry_run=True, **options).changes.orders)


def references(content):
    return [order["reference"] for order in read(content)]


def faults(content, **options):
    with pytest.raises(FaultyFile) as refusal:
        run(content, **options)
    return refusal.value.faults


def places(content, **options):
    return [(fault.place.row, fault.column) for fault in faults(content, **options)]


def refusal(content):
    with pytest.raises(Refused) as refused:
        run(content)
    return refused.value.message
