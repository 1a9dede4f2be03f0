"""E-mail to supervisors. Their home page tells them the same, so a mail that fails is only logged."""

import logging

from django.conf import settings
from django.core.mail import send_mass_mail
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from fleet.models import SUPERVISORS, User
from planning.models import Run

log = logging.getLogger(__name__)


def announce_daily_draft(run: Run) -> None:
    plan = getattr(run, "plan", None)
    subject = _("Draft for %(period)s is ready") if plan else _("No draft could be made for %(period)s")
    body = render_to_string(
        "planning/daily_draft.txt", {"run": run, "plan": plan, "site_url": settings.SITE_URL}
    )
    tell_supervisors(subject % {"period": run.period}, body)


def tell_supervisors(subject: str, body: str) -> None:
    people = User.objects.filter(role__in=SUPERVISORS, is_active=True).exclude(email="")
    try:
        send_mass_mail([(f"Crateplan: {subject}", body, None, [person.email]) for person in people])
    except OSError:
        log.exception("E-mail to the supervisors could not be sent")
