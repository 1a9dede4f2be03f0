"""Everything that people can type is filled with markup, and everything that they can open is read."""

import io

import pytest
from django.core import mail
from django.db.models import CharField, TextField
from django.utils.functional import Promise
from openpyxl import load_workbook

from fleet.models import User
from planning.models import Plan
from planning.services.notifications import announce_daily_draft, tell_supervisors
from tests import sample
from tests.crawling import Markup, crawl_as_everyone

pytestmark = pytest.mark.once

MARKUP = "\"'><x-x>&{%s}"
HEADER = "\r\nX-X: 1"


def dress(text, one_line=False):
    """Codes and references are refused with a line break in them."""
    return f"={text}{MARKUP}{'' if one_line else HEADER}"


def dress_the_rest():
    """A field with a translated label is in some form, whether or not the sample knows of it."""
    for model in sample.our_models():
        for field in model._meta.fields:
            is_typed = isinstance(field.verbose_name, Promise) and not (field.choices or field.unique)
            if type(field) in (CharField, TextField) and is_typed and field.name != "password":
                model._base_manager.filter(**{field.name: ""}).update(
                    **{field.name: dress("")[: field.max_length]}
                )


def injected(elements):
    return [tag for tag, attributes in elements if "x-x" in " ".join([tag, *attributes])]


def test_the_search_for_markup_finds_it_in_text_and_in_attributes():
    for template in ("<p>{}</p>", '<a title="{}">', "<a title='{}'>", "<svg><text>{}</text></svg>"):
        assert injected(Markup(template.format(dress("A"))).elements)


def test_in_pages_pictures_headers_workbooks_and_mails(db, client):
    with sample.warehouse_at_work(dress):
        dress_the_rest()
        pages = crawl_as_everyone(User.objects.all())
        announce_daily_draft(Plan.objects.latest("id").run)
        tell_supervisors(dress("Subject"), dress("Body"))
        client.post("/password/forgotten/", {"email": "driver@example.com"})
    assert [page.address for page in pages if injected(page.elements) or "X-X" in page.answer] == []
    assert sum(b"&lt;x-x&gt;" in page.content for page in pages) > 30

    workbooks = [page for page in pages if "spreadsheetml" in page.answer.get("Content-Type", "")]
    sheets = [sheet for page in workbooks for sheet in load_workbook(io.BytesIO(page.content))]
    assert {
        cell.data_type for sheet in sheets for row in sheet for cell in row if MARKUP in str(cell.value)
    } == {"s"}

    messages = [each.message() for each in mail.outbox]
    assert [(each.get_content_type(), each["X-X"]) for each in messages] == [("text/plain", None)] * 5
