"""Finds the texts that are marked for translation."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from django.utils.translation.template import templatize

_TEXT, _PLURAL = ("text",), ("text", "plural")
# What the first arguments of each marking function are. Django's also come as _lazy and _noop.
_MARKERS = {
    "_": _TEXT,
    "gettext": _TEXT,
    "ngettext": _PLURAL,
    "pgettext": ("context", *_TEXT),
    "npgettext": ("context", *_PLURAL),
    "phrase": _TEXT,
    "counted": _PLURAL,
    "Sentence": _TEXT,
    "Counted": _PLURAL,
}
_LITERAL = r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_CALL_IN_A_TEMPLATE = re.compile(rf"\b(?:_|n?p?gettext)\({_LITERAL}(?:, {_LITERAL})*(?:, ?count)?\)")
_UNTRANSLATED_FOLDERS = {"benchmarks", "tests"}


class Marked(NamedTuple):
    text: str
    plural: str = ""
    context: str | None = None


def marked_texts(root: Path) -> dict[Marked, list[str]]:
    """Each with the files that it is in."""
    found: dict[Marked, list[str]] = {}
    for path in _sources(root):
        name = path.relative_to(root).as_posix()
        for marked in dict.fromkeys(marked_in(name, path.read_text(encoding="utf-8"))):
            found.setdefault(marked, []).append(name)
    return found


def _sources(root: Path) -> list[Path]:
    packages = {each.parent for each in root.glob("*/__init__.py")}
    folders = {root / "templates", *(each for each in packages if each.name not in _UNTRANSLATED_FOLDERS)}
    files = (path for folder in folders for path in folder.rglob("*.*"))
    return sorted(
        path for path in files if "templates" in path.relative_to(root).parts or path.suffix == ".py"
    )


def marked_in(name: str, source: str) -> Iterator[Marked]:
    """Raises ValueError for a text that is put together first, which no catalogue could hold."""
    if not name.endswith(".py"):
        source = "\n".join(_CALL_IN_A_TEMPLATE.findall(templatize(source, name)))
    calls = (node for node in ast.walk(ast.parse(source, name)) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda call: call.lineno):
        function: str = getattr(call.func, "id", "") or getattr(call.func, "attr", "")
        roles = _MARKERS.get(function.removesuffix("_lazy").removesuffix("_noop"), ())
        arguments = dict(zip(roles, call.args, strict=False))
        if any(isinstance(each, ast.JoinedStr | ast.BinOp | ast.IfExp) for each in arguments.values()):
            raise ValueError(f"{name}:{call.lineno}: {function}() needs a literal text.")
        texts = {role: each.value for role, each in arguments.items() if isinstance(each, ast.Constant)}
        if roles and len(texts) == len(roles):
            yield Marked(**{role: str(text) for role, text in texts.items()})
