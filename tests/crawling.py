"""Opens what a user can reach by links, starting from every address that takes no argument."""

from collections import Counter, deque
from html.parser import HTMLParser
from typing import NamedTuple
from urllib.parse import parse_qs, urldefrag, urljoin, urlsplit

from django.http import HttpResponseBase
from django.test import Client
from django.urls import resolve, reverse

from orders.models import Order, OrderImport
from planning.models import Plan
from studies.models import Study, Variant
from tests.access.test_access import ROUTES

_LINKS = ("href", "hx-get", "src")
_OF_A_KIND = 2  # Pages of one route with the same names in their query.
_ALL_ARE_OPENED = ("order", "plan")
_THE_SAME_FOR_ANY_DATA = ("api:schema", "api:docs", "health")


class Markup(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.elements = []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))


class Page(NamedTuple):
    address: str
    answer: HttpResponseBase
    content: bytes
    elements: list


def crawl_as_everyone(users):
    """An admin sees all that a supervisor does, so supervisors are left out."""
    by_role = {user.role: user for user in reversed(list(users.order_by("id"))) if user.role != "supervisor"}
    return [page for user in by_role.values() for page in crawl(user)]


def crawl(user):
    client = Client()
    client.force_login(user)
    waiting, seen, kinds = deque(_starts(user)), set(), Counter()
    while waiting:
        if (address := waiting.popleft()) in seen:
            continue
        seen.add(address)
        route, query = resolve(urlsplit(address).path).view_name, parse_qs(urlsplit(address).query)
        kinds[route, *sorted(query)] += 1
        most = 0 if route.startswith("admin:") and query else 1 if route.startswith("admin:") else _OF_A_KIND
        if route in _THE_SAME_FOR_ANY_DATA or (
            kinds[route, *sorted(query)] > most and route not in _ALL_ARE_OPENED
        ):
            continue
        yield (page := _open(client, address))
        waiting.extend(_links(page))


def _starts(user):
    plan, order = Plan.objects.earliest("id"), Order.objects.earliest("id")
    known = {"order": order.pk, "reference": order.reference, "plan": plan.pk, "run": plan.run_id}
    known |= {"extension": "xlsx", "plan_table": "trips", "box": f"CP{order.pk}D1"}
    for name, model in {"import": OrderImport, "study": Study, "variant": Variant}.items():
        known[name] = model.objects.earliest("id").pk
    for name, (methods, roles, *arguments) in ROUTES.items():
        if "GET" in methods and user.role in roles and set(arguments) <= known.keys():
            yield reverse(name, args=[known[each] for each in arguments])
    if user.supervises:
        yield from (each.get_absolute_url() for each in (*Order.objects.all(), *Plan.objects.all()))


def _open(client, address):
    answer = client.get(address)
    assert answer.status_code < 500, address
    content = answer.getvalue()
    is_markup = answer.get("Content-Type", "").startswith(("text/html", "image/svg"))
    return Page(address, answer, content, Markup(content.decode()).elements if is_markup else [])


def _links(page):
    targets = [attributes.get(name) for _, attributes in page.elements for name in _LINKS]
    for target in filter(None, [*targets, page.answer.get("Location")]):
        address = urldefrag(urljoin(page.address, target)).url
        if address.startswith("/") and not address.startswith(("//", "/static/")):
            yield address
