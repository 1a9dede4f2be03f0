"""What a page says to its reader, and what it says to the browser."""

import re
from html.parser import HTMLParser

_SPOKEN = {"alt", "aria-label", "hx-confirm", "placeholder", "title"}
_NOT_PROSE = {"code", "kbd", "pre", "samp", "script", "style"}
_VOID = {"br", "hr", "img", "input", "link", "meta", "source", "wbr"}


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.texts, self.attributes, self._is_prose = [], [], [True]
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attrs = {name: value or "" for name, value in attrs}
        is_foreign = tag != "html" and ("lang" in attrs or attrs.get("translate") == "no")
        is_foreign |= attrs.get("src", "").startswith("/static/admin/")  # Django leaves its icons' names.
        is_prose = self._is_prose[-1] and tag not in _NOT_PROSE and not is_foreign
        spoken = _SPOKEN | ({"value"} if attrs.get("type") == "submit" else set())
        for name, value in attrs.items():
            if name not in spoken:
                self.attributes.append((tag, name, value))
            elif is_prose:
                self.texts.append(value)
        if tag not in _VOID:
            self._is_prose.append(is_prose)

    def handle_endtag(self, tag):
        if tag not in _VOID and len(self._is_prose) > 1:
            self._is_prose.pop()

    def handle_data(self, data):
        if self._is_prose[-1] and data.strip():
            self.texts.append(" ".join(data.split()))


def words(text):
    """Without file names and addresses."""
    return set(re.findall(r"\b[^\W\d_]{3,}\b", re.sub(r"\S*\w[.@]\w\S*|(?<!\S)/\S+", " ", text.lower())))


def localised_attributes(english, spanish):
    """Those that differ in their points and commas alone: a browser cannot read x="1,5"."""

    def bare(attribute):
        return *attribute[:2], re.sub(r"[.,]", "", attribute[2])

    expected = set(english.attributes)
    alike = set(map(bare, expected))
    return {each for each in spanish.attributes if each not in expected and bare(each) in alike}


def english_figures(page):
    """Such as 12.5 and €3."""
    return {text for text in page.texts if re.search(r"(?<![\w.])\d+\.\d{1,2}(?![\w.])|€\d|\d%", text)}
