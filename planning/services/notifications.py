"""E-mail to supervisors. Their home page tells them the same, so a mail that fails is only logged."""

import logging
from collections.abc import Callable

from django.conf import settings
from django.core.mail import send_mass_mail
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from fleet.language import language_of, say
from fleet.models import SUPERVISORS, User
from planning.models import Run

log = logging.getLogger(__name__)


def announce_daily_draft(run: Run) -> None:
    plan = getattr(run, "plan", None)

    def write() -> tuple[str, str]:
        subject = _("Draft for %(period)s is ready") if plan else _("No draft could be made for %(period)s")
        context = {"run": run, "plan": plan, "site_url": settings.SITE_URL}
        return subject % {"period": run.period}, render_to_string("planning/daily_draft.txt", context)

    _send(write)


def tell_supervisors(subject: str, body: str) -> None:
    """Each reads phrases in their own language."""
    _send(lambda: (say(subject), say(body)))


def _send(write: Callable[[], tuple[str, str]]) -> None:
    mails = []
    for person in User.objects.filter(role__in=SUPERVISORS, is_active=True).exclude(email=""):
        with language_of(person):
            subject, body = write()
        mails.append((" ".join(f"Crateplan: {subject}".split()), str(body), None, [person.email]))
    try:
        send_mass_mail(mails)
    except (OSError, ValueError):  # The second is for an address that cannot be encoded.
        log.exception("E-mail to the supervisors could not be sent")
