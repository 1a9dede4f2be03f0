"""Text as it is stored, and as it is compared."""

import re
import unicodedata

_COLOUR_CODES = r"\x1b\[[0-9;]*m"
_INVISIBLE = r"[\x00-\x08\x0c\x0e-\x1f\x7f-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\ud800-\udfff]"
_UNWANTED = re.compile(f"{_COLOUR_CODES}|{_INVISIBLE}")
_LINE_ENDS = re.compile(r"\r{1,2}\n|[\r\x0b]")  # Some Windows exports double the carriage return.
_FIXED_SPACES = re.compile(r"[\xa0\u2007\u202f]")
_ACCENTS = re.compile(r"[\u0300-\u036f]")
_DASHES = re.compile(r"[\u2010-\u2015\u2212]")
_WORDS = re.compile(r"[^\W_]+")


def clean(text: str) -> str:
    """Leaves what a person sees, in one spelling."""
    text = _UNWANTED.sub("", text)
    return unicodedata.normalize("NFC", _FIXED_SPACES.sub(" ", _LINE_ENDS.sub("\n", text)))


def fold(text: str) -> str:
    """Without capitals, accents, wide letters, long dashes or repeated spaces."""
    plain = _ACCENTS.sub("", unicodedata.normalize("NFKD", text)).casefold()
    return " ".join(_DASHES.sub("-", plain).split())


def words(text: str) -> list[str]:
    return _WORDS.findall(fold(text))


def key(text: str) -> str:
    """The same for "Click & Collect", "click-and-collect" and "ClickCollect"."""
    return "".join(word for word in words(text) if word not in {"and", "of", "the", "de", "del", "y"})


def keys(listed: str) -> list[str]:
    """The key of each name in a list with commas."""
    return [key(name) for name in listed.split(",")]
