"""Logging out, and changing or resetting one's password."""

from collections.abc import Iterator
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib.auth import forms, views
from django.contrib.messages.views import SuccessMessageMixin
from django.core.cache.backends.locmem import LocMemCache
from django.http import HttpRequest, HttpResponse
from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _

from fleet.language import language_of
from fleet.logins.lockout import unlock
from fleet.models import User

_SECONDS_BETWEEN_MAILS = 300
_recently_mailed = LocMemCache("password resets", {"OPTIONS": {"MAX_ENTRIES": 10_000}})


def _sends_mail() -> bool:
    return ".dummy." not in settings.EMAIL_BACKEND


class LogoutView(views.LogoutView):
    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        response = super().post(request, *args, **kwargs)
        response["Clear-Site-Data"] = '"cache"'  # Phones and desks are shared.
        return response


class PasswordView(SuccessMessageMixin, views.PasswordChangeView):  # type: ignore[type-arg]
    template_name = "registration/password.html"
    success_url = reverse_lazy("home")
    success_message = _("Your password is changed.")


class _ResetForm(forms.PasswordResetForm):
    def get_users(self, email: str) -> Iterator[Any]:
        """So that nobody can fill a colleague's inbox. A new password starts afresh."""
        for user in super().get_users(email):
            if _recently_mailed.add(f"{user.pk}:{user.password}", True, _SECONDS_BETWEEN_MAILS):
                yield user

    def send_mail(self, subject: str, body: str, context: dict[str, Any], *args: Any, **kwargs: Any) -> None:  # type: ignore[override]
        if settings.SITE_URL:
            context["protocol"], context["domain"] = urlsplit(settings.SITE_URL)[:2]
        with language_of(context["user"]):
            super().send_mail(subject, body, context, *args, **kwargs)


class ForgottenPasswordView(SuccessMessageMixin, views.PasswordResetView):  # type: ignore[type-arg]
    form_class = _ResetForm
    template_name = "registration/forgotten.html"
    subject_template_name = "registration/reset_subject.txt"
    email_template_name = "registration/reset_mail.txt"
    success_url = reverse_lazy("login")
    success_message = _("If a user has that address, a link is on its way. If none comes, ask an admin.")

    def get_context_data(self, **context: Any) -> dict[str, Any]:
        return super().get_context_data(**context, sends_mail=_sends_mail())


class ResetPasswordView(SuccessMessageMixin, views.PasswordResetConfirmView):  # type: ignore[type-arg]
    template_name = "registration/reset.html"
    success_url = reverse_lazy("login")
    success_message = _("Your password is changed. Log in with it.")
    user: User

    def form_valid(self, form: Any) -> HttpResponse:
        unlock(self.user)
        return super().form_valid(form)
