"""What makes the pages an app that a phone can install. Needs no login: the login page is part of it."""

import json
from functools import cache
from hashlib import sha256
from pathlib import Path

from django.contrib.staticfiles import finders
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.templatetags.static import static
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

_SCRIPTS = (
    "app",
    "pages",
    "floor/alarm",
    "floor/dialogs",
    "floor/list",
    "floor/main",
    "floor/outbox",
    "floor/scanner",
)
_ASSETS = (
    "bootstrap/css/bootstrap.min.css",
    "django_htmx/htmx-2.min.js",
    *("crateplan/crateplan.css", "crateplan/floor/phone.css", "crateplan/logo.svg"),
    *(f"crateplan/{name}.js" for name in _SCRIPTS),
)


@require_safe
def manifest(request: HttpRequest) -> HttpResponse:
    icons = [
        {"src": static(f"crateplan/icon-{size}.png"), "sizes": f"{size}x{size}", "purpose": "any maskable"}
        for size in (192, 512)
    ]
    app = {
        "name": "Crateplan",
        "description": _("Your picks and your trips."),
        "lang": translation.get_language(),
        "start_url": "/",
        "display": "standalone",
        "background_color": "#f3f5f4",
        "theme_color": "#12382e",
        "icons": icons,
    }
    return JsonResponse(app, content_type="application/manifest+json")


def _read(name: str) -> bytes:
    return Path(str(finders.find(name))).read_bytes()


@cache
def _worker_script() -> bytes:
    site = {
        # Any change to an asset changes the script, which is what makes phones fetch them again.
        "version": sha256(b"".join(map(_read, _ASSETS))).hexdigest()[:12],
        "assets": [*map(static, _ASSETS), reverse("offline")],
        "lists": [reverse("picks"), reverse("trips")],
        "labels": reverse("box", args=["CODE"]).removesuffix("CODE"),
        "offline": reverse("offline"),
    }
    return f"const SITE = {json.dumps(site)};\n".encode() + _read("crateplan/service-worker.js")


@never_cache
@require_safe
def service_worker(request: HttpRequest) -> HttpResponse:
    """Served from the root, since a worker sees only what lies below it."""
    return HttpResponse(_worker_script(), content_type="text/javascript")


@require_safe
def offline(request: HttpRequest) -> HttpResponse:
    """Without the request: it is kept on the phone, whoever logs in next."""
    return render(None, "floor/offline.html")
