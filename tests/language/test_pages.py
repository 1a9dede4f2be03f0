"""Every page in tests/access/routes and in the admin, read in Spanish."""

import re
from functools import cache
from pathlib import Path

import django
import polib
import pytest
import time_machine
from django.apps import apps
from django.conf import settings
from django.contrib import admin
from django.db import models, transaction
from django.test import Client
from django.urls import reverse

from fleet.models import Truck
from tests.access.test_access import ROUTES, TABLES
from tests.factories import MONDAY, driver_of, order, user
from tests.language.reading import Page, english_figures, localised_attributes, words
from tests.planning.steps import approved, at, draft, set_rules

pytestmark = pytest.mark.once

NAMES = {"crateplan", "django", "english", "madrid"}
# An import's pages quote its file.
IN_THE_UPLOAD = words("order date window region mode dry fresh frozen home van good faulty")


def busy_day():
    """A plan in force, and a draft with changes and every kind of shortage. Figures have decimals."""
    Truck.objects.update(km_cost="1.37")
    made = order("A", latitude=42.2406, longitude=-8.7207, frozen=1)
    in_force = approved()
    known = {"order": made.pk, "reference": "A", "plan": in_force.pk, "window": f"{MONDAY}T09:00"}
    order("B", dry=29, fresh=31)
    set_rules(max_pay_spread=1)
    plan = draft(strategy="leveling")
    assert {each["kind"] for each in plan.shortages} == {"undelivered", "overtime", "band"}
    known["run"] = plan.run_id
    for table in TABLES:
        known |= table.arguments(known) if hasattr(table, "arguments") else {}
    return known | {"plan": plan.pk, "in_force": in_force.pk}


def addresses(known):
    """Each with the role that sees most of it."""
    for name, (methods, roles, *arguments) in ROUTES.items():
        if "GET" in methods and name != "health" and not name.startswith(("api:", "admin:")):
            role = next(each for each in ("admin", "picker", "driver") if each in roles)
            url = reverse(name, args=[known[each] for each in arguments])
            yield "nobody" if "nobody" in roles else role, url + "?reference=B" * (name == "plan_order")
    yield "admin", f"{reverse('compare')}?plan={known['plan']}&plan={known['in_force']}"
    yield "admin", reverse("admin:index")
    for model in admin.site._registry:
        route = f"admin:{model._meta.app_label}_{model._meta.model_name}"
        yield "admin", reverse(f"{route}_changelist")
        row = model._default_manager.first()
        yield "admin", reverse(f"{route}_change", args=[row.pk]) if row else reverse(f"{route}_add")


@cache
def spanish_words():
    catalogues = [*settings.LOCALE_PATHS[0].glob("es/*/*.mo")]
    for folder in ("conf", "contrib/admin", "contrib/auth"):
        catalogues += Path(django.__path__[0], folder).glob("locale/es/*/django.mo")
    entries = [entry for path in catalogues for entry in polib.mofile(path)]
    texts = (text for entry in entries for text in (entry.msgstr, *entry.msgstr_plural.values()))
    return words(re.sub(r"%\(\w+\)\w|\{\w*\}|<[^>]*>", " ", " ".join(texts)))


def typed_words():
    """Names and references. Not choices or long texts, where English of ours could hide."""
    typed = {"address", "code", "customer", "first_name", "name", "reference", "sku", "username"}
    found = set()
    for model in apps.get_models():
        names = [f.name for f in model._meta.fields if f.name in typed and isinstance(f, models.CharField)]
        if names and model._meta.app_label != "auth":
            found |= words(" ".join(map(" ".join, model._default_manager.values_list(*names))))
    return found


def visit(browser, url, language):
    with transaction.atomic():
        answer = browser.get(url, headers={"Accept-Language": language})
        transaction.set_rollback(True)
    is_a_page = answer.status_code != 302 and "text/html" in answer.get("Content-Type", "")
    return Page(answer.text) if is_a_page else None


@time_machine.travel(at(MONDAY, 8), tick=False)
def test_every_page_works_in_spanish_and_has_no_english(warehouse, browser_of):
    people = {"driver": driver_of("T01"), "admin": user("admin"), "picker": user("picker")}
    known = busy_day()
    browsers = {role: browser_of(person) for role, person in people.items()} | {"nobody": Client()}
    vocabulary, faults, read = spanish_words() | typed_words() | NAMES, [], 0
    for role, url in addresses(known):
        if page := visit(browsers[role], url, "es"):
            read += 1
            quoted = IN_THE_UPLOAD if url.startswith(reverse("import", args=[known["import"]])) else set()
            found = (words(" ".join(page.texts)) - vocabulary - quoted) | english_figures(page)
            if any(re.search(r"\d[.,]\d", value) for *_, value in page.attributes):
                found |= localised_attributes(visit(browsers[role], url, "en"), page)
            faults += [f"{url}: {each}" for each in found]
    assert not faults, "\n".join(faults)
    assert read > 60


def test_no_branch_of_a_template_has_unmarked_text():
    """The blocks `width` and `address` fill attributes."""
    blocks = r"{% (blocktranslate|comment)\b.*?{% end\1 %}|{% block (width|address) %}.*?{% endblock %}"
    marked = "(?s)" + blocks + r"|{%.*?%}|{{.*?}}|{#.*?#}"
    unmarked = {}
    for path in (settings.BASE_DIR / "templates").rglob("*.*"):
        page = Page(re.sub(marked, " ", path.read_text()))
        if found := words(" ".join(page.texts)) - NAMES - {"api", "csv", "xlsx"}:
            unmarked[path.name] = found
    assert not unmarked, str(unmarked)


def test_the_header_offers_the_other_language(browser_of):
    assert 'value="es" lang="es">Español<' in Client().get("/login/").text
    page = browser_of(user("picker", language="es")).get("/password/").text
    assert 'value="en-gb" lang="en-gb">English<' in page
    assert "Español" not in page


def test_these_checks_notice_what_they_look_for():
    english = Page('<svg><rect x="1.5" y="2.5"/></svg><input value="1234">')
    spanish = Page(
        '<svg><rect x="1,5" y="2.5"/></svg><input value="1.234" title="Boxes">'
        '<p>Pedido late</p><p>12.5 km</p><p>1.234,50 €</p><code>dry</code><a lang="en">English</a>'
    )
    assert localised_attributes(english, spanish) == {("rect", "x", "1,5"), ("input", "value", "1.234")}
    assert words(" ".join(spanish.texts)) - spanish_words() == {"boxes", "late"}
    assert english_figures(spanish) == {"12.5 km"}
