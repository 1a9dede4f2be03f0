from http import HTTPStatus
from typing import Any

from django.contrib import admin, messages
from django.contrib.auth.admin import UserAdmin as DjangoUserAdmin
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _

from fleet.accounts import reset_password
from fleet.admin.links import Link
from fleet.logins.lockout import locked_names, unlock
from fleet.models import Role, Truck, User


@admin.register(User)
class UserAdmin(DjangoUserAdmin[User]):
    fieldsets = [
        (None, {"fields": ["username", "password", "role", "area", "is_active"]}),
        (_("Person"), {"fields": ["first_name", "last_name", "email", "language"]}),
    ]
    add_fieldsets = [(None, {"fields": ["username", "role", "area", "language", "password1", "password2"]})]
    list_display = ["username", "first_name", "last_name", "role", "area", "truck", "is_active", "lock"]
    list_filter = ["role", "area", "is_active"]
    list_select_related = ["truck"]
    filter_horizontal = []
    actions = ["unlock_login", "give_a_new_password"]
    links = [Link(_("API tokens"), reverse_lazy("tokens"))]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["role", "area", "is_active"] if obj == request.user else []  # Nobody locks themselves out.

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return bool(obj != request.user)

    def save_model(self, request: HttpRequest, obj: User, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        if obj.role != Role.DRIVER and (truck := Truck.objects.filter(driver=obj).first()):
            truck.driver = None
            truck.save()

    def get_queryset(self, request: HttpRequest) -> QuerySet[User]:
        return super().get_queryset(request).annotate(is_locked=Q(username__in=locked_names()))

    @admin.display(description=_("login"))
    def lock(self, user: Any) -> str:
        return str(_("Locked: wrong passwords")) if user.is_locked else ""

    @admin.action(description=_("Unlock the login"))
    def unlock_login(self, request: HttpRequest, users: QuerySet[User]) -> None:
        for user in users:
            unlock(user)
        messages.success(request, _("They can log in again."))

    @admin.action(description=_("Give a new password"))
    def give_a_new_password(self, request: HttpRequest, users: QuerySet[User]) -> HttpResponse | None:
        if any(user == request.user for user in users):
            messages.warning(request, _("Leave yourself out: use “Change password” for your own."))
            return None
        logins = [reset_password(user) for user in users]
        context = self.admin_site.each_context(request) | {"title": _("New passwords"), "logins": logins}
        return render(request, "admin/new_passwords.html", context)

    def user_change_password(self, request: HttpRequest, id: str, form_url: str = "") -> HttpResponse:
        response = super().user_change_password(request, id, form_url)
        if response.status_code == HTTPStatus.FOUND and (user := self.get_object(request, id)):
            unlock(user)
        return response
