"""One language's catalogue: the .po that translators edit, and the .mo that Django reads."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path

import polib  # type: ignore[import-untyped]

from config.translating.marked import Marked

_PLACEHOLDER = re.compile(r"%(?:\(\w+\))?[.\d]*[sdfgr%]|\{\w*\}|</?\w+[^>]*>")


class Catalogue:
    def __init__(self, path: Path) -> None:
        self.entries, self._compiled = polib.pofile(path, wrapwidth=110), path.with_suffix(".mo")

    def merge(self, texts: Mapping[Marked, list[str]]) -> None:
        """Adds the new texts untranslated, and drops those that have gone."""
        known = {_marked(entry): entry for entry in self.entries if not entry.obsolete}
        self.entries.clear()
        for marked, files in texts.items():
            entry = known.get(marked) or self._blank(marked)
            entry.occurrences = [(file, "") for file in files]
            self.entries.append(entry)

    def _blank(self, marked: Marked) -> polib.POEntry:
        return polib.POEntry(
            msgctxt=marked.context,
            msgid=marked.text,
            msgid_plural=marked.plural,
            msgstr_plural=dict.fromkeys(range(self._forms), "") if marked.plural else {},
            flags=["python-format"] if "%(" in marked.text + marked.plural else [],
        )

    @property
    def _forms(self) -> int:
        return int(re.findall(r"nplurals=(\d+)", self.entries.metadata["Plural-Forms"])[0])

    def save(self) -> None:
        self.entries.save()
        self._compiled.write_bytes(self.entries.to_binary())

    def faults(self, texts: Mapping[Marked, list[str]]) -> Iterator[str]:
        known = {_marked(entry): entry for entry in self.entries}
        for marked, files in texts.items():
            if marked not in known:
                yield f"{marked.text!r} in {files[0]} is not in the catalogue."
        for marked, entry in known.items():
            if marked not in texts or entry.obsolete:
                yield f"{marked.text!r} is no longer used."
            elif not entry.translated():
                yield f"{marked.text!r} is {'fuzzy' if entry.fuzzy else 'not translated'}."
            elif not _has_its_placeholders(entry):
                yield f"{marked.text!r} has other placeholders or tags in its translation."
        keys = [(marked.context, marked.text) for marked in texts]
        if len(set(keys)) < len(keys):
            for _, text in {key for key in keys if keys.count(key) > 1}:
                yield f"{text!r} has different plurals, or is used with and without one."
        if not self._compiled.exists() or self._compiled.read_bytes() != self.entries.to_binary():
            yield f"{self._compiled.name} is out of date."


def _marked(entry: polib.POEntry) -> Marked:
    return Marked(entry.msgid, entry.msgid_plural, entry.msgctxt)


def _has_its_placeholders(entry: polib.POEntry) -> bool:
    """The first form stands for the English singular, and the others for the plural."""
    forms = entry.msgstr_plural or {0: entry.msgstr}
    return all(
        _placeholders(form) == _placeholders(entry.msgid_plural if index else entry.msgid)
        for index, form in forms.items()
    )


def _placeholders(text: str) -> set[str]:
    """A per cent sign that belongs to none would break the formatting."""
    return {*_PLACEHOLDER.findall(text), *re.findall("%", _PLACEHOLDER.sub("", text))}
