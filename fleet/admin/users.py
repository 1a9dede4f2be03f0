from typing import Any

from django.contrib import admin, messages
from django.contrib.auth.admin import UserAdmin as DjangoUserAdmin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _
from knox.models import AuthToken

from fleet.accounts import issue_token
from fleet.models import Role, Truck, User


@admin.register(User)
class UserAdmin(DjangoUserAdmin[User]):
    fieldsets = [
        (None, {"fields": ["username", "password", "role", "area", "is_active"]}),
        (_("Person"), {"fields": ["first_name", "last_name", "email", "language"]}),
    ]
    add_fieldsets = [(None, {"fields": ["username", "role", "area", "language", "password1", "password2"]})]
    list_display = ["username", "first_name", "last_name", "role", "area", "truck", "is_active"]
    list_filter = ["role", "area", "is_active"]
    list_select_related = ["truck"]
    filter_horizontal = []
    actions = ["replace_token"]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["role", "area", "is_active"] if obj == request.user else []  # Nobody locks themselves out.

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return bool(obj != request.user)

    def save_model(self, request: HttpRequest, obj: User, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        if obj.role != Role.DRIVER and (truck := Truck.objects.filter(driver=obj).first()):
            truck.driver = None
            truck.save()

    @admin.action(description=_("Make a new API token, and revoke the old ones"))
    def replace_token(self, request: HttpRequest, users: QuerySet[User]) -> None:
        for user in users:
            AuthToken.objects.filter(user=user).delete()
            names = {"name": user.username, "token": issue_token(user)}
            messages.warning(request, _("Token of %(name)s, shown only once: %(token)s") % names)
