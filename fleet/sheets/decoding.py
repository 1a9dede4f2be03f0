"""Bytes: which kind of file they are, and the text that they hold."""

import codecs
import re

from fleet.errors import Refused
from fleet.sheets.findings import Findings
from fleet.sheets.text import clean
from phrases import phrase

_SAMPLE = 4096
_MARKS = {  # UTF-32's first, because one of them begins like UTF-16's.
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_OFFICE_97 = b"\xd0\xcf\x11\xe0"
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"II*\x00", b"MM\x00*")
_ARCHIVES = (b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!", b"\xfd7zXZ")
_CONTROL = re.compile(r"[\x01-\x08\x0e-\x19\x1c-\x1f]")
_UTF8_ACCENT = re.compile(rb"\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf]")
# What Python makes of each byte that is not UTF-8, and the letter that it is on Windows.
_STRAY_BYTES = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}


def wrong_kind(kind: str) -> Refused:
    return Refused(phrase("This is %(kind)s. Save the table as CSV or as an .xlsx workbook.", kind=kind))


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def decode(data: bytes, findings: Findings) -> str:
    refuse_other_formats(data)
    text = _decode_wide(data) or _decode_narrow(data, findings)
    sample = text[:_SAMPLE].lstrip("\ufeff \t\r\n")
    if len(_CONTROL.findall(sample)) > len(sample) / 20:
        raise wrong_kind(phrase("not a text file"))
    if re.match(r"<(\?xml|!doctype|html|table|head|meta)", sample, re.IGNORECASE):
        raise wrong_kind(phrase("a web page or an XML file"))
    if re.match(r'\[\s*\{|\{\s*"', sample):
        raise wrong_kind(phrase("a JSON file"))
    return clean(text)


def refuse_other_formats(data: bytes) -> None:
    if data.startswith(_OFFICE_97):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise Refused(phrase("The workbook is protected by a password. Save a copy without one."))
        raise wrong_kind(phrase("an old .xls workbook or another Office 97 file"))
    if data.startswith(b"%PDF"):
        raise wrong_kind(phrase("a PDF"))
    if data.startswith(_PICTURES):
        raise wrong_kind(phrase("a picture"))
    if data.startswith(_ARCHIVES):
        raise wrong_kind(phrase("a compressed archive"))


def _decode_wide(data: bytes) -> str | None:
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if encoding is None:
        # Without a mark, UTF-16 shows in the zero that is half of each Latin letter.
        sample = data[:_SAMPLE]
        even, odd = sample[::2].count(0), sample[1::2].count(0)
        if abs(even - odd) <= len(sample) / 4:
            return None
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise Refused(
            phrase("The file's text is damaged or cut short. Save it again as CSV UTF-8.")
        ) from error


def _decode_narrow(data: bytes, findings: Findings) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        findings.notice(
            phrase(
                "Letters that are not UTF-8 were read as Western European (Windows-1252). "
                "If names look wrong, save the file as CSV UTF-8 and import it again."
            )
        )
    if data.startswith(codecs.BOM_UTF8) or _UTF8_ACCENT.search(data):  # Edited in two programs.
        return data.decode(errors="surrogateescape").translate(_STRAY_BYTES)
    return data.decode("cp1252", "replace")
