import pytest
from django.conf import settings

from config.translating.catalogue import Catalogue
from config.translating.marked import Marked, marked_in, marked_texts

HEADER = 'msgid ""\nmsgstr "Plural-Forms: nplurals=2; plural=(n != 1);\\n"\n\n'
BOXES = {Marked("%(count)s boxes"): ["a.py"]}


@pytest.mark.parametrize("code", [code for code, _ in settings.LANGUAGES if code != settings.LANGUAGE_CODE])
def test_the_catalogue_is_complete_and_compiled(code):
    """If it is not, run scripts/translate."""
    catalogue = Catalogue(settings.LOCALE_PATHS[0] / code / "LC_MESSAGES" / "django.po")
    assert list(catalogue.faults(marked_texts(settings.BASE_DIR))) == []


@pytest.mark.parametrize(
    ("entries", "fault"),
    [
        ("", "not in the catalogue"),
        ('msgid "%(count)s boxes"\nmsgstr ""', "not translated"),
        ('#, fuzzy\nmsgid "%(count)s boxes"\nmsgstr "%(count)s cajas"', "fuzzy"),
        ('msgid "%(count)s boxes"\nmsgstr "%(cuenta)s cajas"', "other placeholders"),
        ('msgid "%(count)s boxes"\nmsgstr "%(count)s cajas al 5 %"', "other placeholders"),
        (
            'msgid "%(count)s boxes"\nmsgstr "%(count)s cajas"\n\nmsgid "Old"\nmsgstr "Viejo"',
            "no longer used",
        ),
        ('#~ msgid "%(count)s boxes"\n#~ msgstr "%(count)s cajas"', "no longer used"),
    ],
)
def test_a_catalogues_faults_are_found(tmp_path, entries, fault):
    (path := tmp_path / "django.po").write_text(HEADER + entries)
    Catalogue(path).save()
    [found] = Catalogue(path).faults(BOXES)
    assert fault in found


def test_merging_keeps_translations_and_a_later_edit_needs_compiling(tmp_path):
    (path := tmp_path / "django.po").write_text(
        HEADER + 'msgid "Old"\nmsgstr "Viejo"\n\nmsgid "%(count)s boxes"\nmsgstr "%(count)s cajas"'
    )
    texts = BOXES | {Marked("box", "boxes"): ["b.py"]}
    catalogue = Catalogue(path)
    catalogue.merge(texts)
    catalogue.save()
    assert list(Catalogue(path).faults(texts)) == ["'box' is not translated."]
    path.write_text(path.read_text().replace("cajas", "bultos"))
    assert list(Catalogue(path).faults(texts))[-1] == "django.mo is out of date."


def test_texts_are_found_in_code_and_templates():
    code = '_("a" "b")\ntranslation.pgettext_lazy("c", "d")\ncounted("e", "f", n)\nphrase(text)'
    assert list(marked_in("a.py", code)) == [Marked("ab"), Marked("d", context="c"), Marked("e", "f")]
    template = """{% translate "It's 5%" context "c" %} {{ x|default:_("none") }} _("prose")
        {% blocktranslate count n=1 %}{{ n }} box{% plural %}{{ n }} boxes{% endblocktranslate %}
        {% blocktranslate count n=1 context "c" %}box{% plural %}boxes{% endblocktranslate %}
        {% blocktranslate context "c" trimmed %} Two
        lines {% endblocktranslate %}"""
    assert list(marked_in("a.html", template)) == [
        Marked("It's 5%%", context="c"),
        Marked("none"),
        Marked("%(n)s box", "%(n)s boxes"),
        Marked("box", "boxes", "c"),
        Marked("Two lines", context="c"),
    ]


def test_a_text_that_is_put_together_first_is_refused():
    with pytest.raises(ValueError, match=r"a\.py:2: _\(\) needs a literal text"):
        list(marked_in("a.py", '\n_(f"{count} boxes")'))
