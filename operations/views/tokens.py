"""API tokens: everybody's own, and for an admin everybody's."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from fleet import tokens
from fleet.access import Request, for_roles
from fleet.errors import Refused
from fleet.forms import refusal_as_message, show_refusal
from fleet.models import Role, User


class TokenForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=100, help_text=_("What will use it, like “Web shop”."))

    def __init__(self, data: Any, *, user: User) -> None:
        super().__init__(data)
        if user.role == Role.ADMIN:
            self.fields["owner"] = forms.ModelChoiceField(
                User.objects.filter(is_active=True),
                label=_("Acts as"),
                help_text=_("The token may do what this user may. For a shop, add a user with that role."),
            )


@for_roles(*Role)
def token_list(request: Request) -> HttpResponse:
    form, secret = TokenForm(request.POST or None, user=request.user), None
    if form.is_valid():
        try:
            secret = tokens.make(form.cleaned_data.get("owner", request.user), form.cleaned_data["name"])
            form = TokenForm(None, user=request.user)
        except Refused as refusal:
            show_refusal(form, refusal)
    # No redirect: the secret would have to wait in a cookie or in the database.
    context = {"form": form, "secret": secret, "tokens": tokens.visible_to(request.user)}
    return render(request, "operations/tokens.html", context)


@for_roles(*Role)
@require_POST
def revoke_token(request: Request) -> HttpResponse:
    with refusal_as_message(request):
        tokens.revoke(request.POST.get("token", ""), by=request.user)
        messages.success(request, _("The token is revoked. Whatever used it is locked out."))
    return redirect("tokens")
