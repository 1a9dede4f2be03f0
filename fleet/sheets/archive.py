"""A look inside a zip file, before a workbook reader spends time and memory on it."""

import re
from io import BytesIO
from typing import IO, NamedTuple
from zipfile import ZipFile

from fleet.sheets import limits
from fleet.sheets.decoding import wrong_kind
from phrases import phrase

_ROW_END = re.compile(rb"</(?:\w{1,9}:)?row>|<(?:\w{1,9}:)?row [^<>]{0,300}/>")
_SHEET_END = re.compile(rb"</(?:\w{1,9}:)?sheetData>")
_VALUE_END = re.compile(rb"[^>]</(?:\w{1,9}:)?[vt]>")
_FORMULA_WITHOUT_RESULT = re.compile(
    rb"(?:</(?:\w{1,9}:)?f>|<(?:\w{1,9}:)?f [^<>]{0,300}/>)(?!\s*<(?:\w{1,9}:)?v>[^<])"
)
_READ_WHOLE = ("styles.xml", "workbook.xml", "[Content_Types].xml", ".rels", "core.xml", "custom.xml")


class Contents(NamedTuple):
    rows: int
    may_lack_results: bool  # Of a formula.


def inspect(data: bytes) -> Contents:
    """Refuses what is no workbook, or too large a one."""
    with ZipFile(BytesIO(data)) as archive:
        parts = archive.infolist()
        _check_kind(archive.namelist())
        limits.UNPACKED.check(sum(part.file_size for part in parts))
        sheets = []
        for part in parts:
            if part.filename.endswith("sharedStrings.xml"):
                limits.WORKBOOK_TEXTS.check(part.file_size)
            elif part.filename.endswith(_READ_WHOLE) or "/theme/" in part.filename:
                limits.WORKBOOK_STYLES.check(part.file_size)
            elif part.filename.startswith("xl/worksheets/") and part.filename.endswith(".xml"):
                with archive.open(part) as sheet:
                    sheets.append(_inspect_sheet(sheet))
    return Contents(sum(each.rows for each in sheets), any(each.may_lack_results for each in sheets))


def _check_kind(names: list[str]) -> None:
    if "xl/workbook.bin" in names:
        raise wrong_kind(phrase("a binary .xlsb workbook"))
    if "content.xml" in names:
        raise wrong_kind(phrase("an OpenDocument file"))
    if "word/document.xml" in names:
        raise wrong_kind(phrase("a Word document"))
    if any(name.endswith(".iwa") for name in names):
        raise wrong_kind(phrase("an Apple Numbers or Pages file"))
    if not any(name.startswith("xl/") for name in names):
        raise wrong_kind(phrase("a zip archive"))


def _inspect_sheet(sheet: IO[bytes]) -> Contents:
    filled_rows, may_lack_results, rest = 0, False, b""
    while not _SHEET_END.search(rest) and (chunk := sheet.read(limits.MEGABYTE)):
        limits.ROW_BYTES.check(len(rest))
        xml = rest + chunk
        may_lack_results = may_lack_results or bool(_FORMULA_WITHOUT_RESULT.search(xml))
        *rows, rest = _ROW_END.split(xml)
        filled_rows += sum(1 for row in rows if _VALUE_END.search(row))
        limits.ROWS.check(filled_rows - limits.HEADER_ROWS)
    return Contents(filled_rows, may_lack_results)
