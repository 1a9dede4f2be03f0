"""Text that is made now and read later, perhaps in another language. Free of Django, for the optimizer.

`phrase("Order %(order)s is late.", order=...)` is an English string that remembers how it was made.
`pack` turns that into text for a database column, and `fleet.language.say` words it for a reader.
"""

from phrases.making import area_word, counted, euros, joined, listed, number, percent, phrase
from phrases.packing import pack, unpack
from phrases.recipes import Phrase, Voice

__all__ = [
    "Phrase",
    "Voice",
    "area_word",
    "counted",
    "euros",
    "joined",
    "listed",
    "number",
    "pack",
    "percent",
    "phrase",
    "unpack",
]
