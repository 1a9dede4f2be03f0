from typing import Any

from django.contrib.admin import AdminSite as DjangoAdminSite
from django.contrib.admin.apps import AdminConfig as DjangoAdminConfig
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.shortcuts import redirect, resolve_url
from django.utils.translation import gettext_lazy as _

_FIRST = ("Region", "WeeklyWindow", "User", "Truck", "PlanningRules", "WindowException", "TruckException")
_SET_UP_ORDER = {name: place for place, name in enumerate(_FIRST)}


class AdminSite(DjangoAdminSite):
    site_header = site_title = _("Crateplan set-up")
    index_title = _("Fleet, capacities and staff")
    site_url = None  # The header has its own way back.
    enable_nav_sidebar = False  # The grids need the width.

    # One login, one logout and one password page for the whole site.
    def login(self, request: HttpRequest, extra_context: Any = None) -> Any:
        from django.contrib.auth.views import redirect_to_login

        if self.has_permission(request):
            return redirect("admin:index")
        if request.user.is_authenticated:
            raise PermissionDenied
        return redirect_to_login(request.GET.get("next", resolve_url("admin:index")))

    def logout(self, request: HttpRequest, extra_context: Any = None) -> Any:
        from fleet.logins.views import LogoutView

        return LogoutView.as_view()(request)

    def password_change(self, request: HttpRequest, extra_context: Any = None) -> Any:
        return redirect("password")

    def get_app_list(self, request: HttpRequest, app_label: str | None = None) -> list[Any]:
        apps = super().get_app_list(request, app_label)
        for app in apps:
            app["models"].sort(key=lambda model: _SET_UP_ORDER.get(model["object_name"], len(_SET_UP_ORDER)))
        return apps


class AdminConfig(DjangoAdminConfig):
    default_site = "config.admin_site.AdminSite"

    def ready(self) -> None:
        super().ready()
        from django.contrib import admin

        from fleet import audit

        # Roles replace groups, and the queue's tables hold pickled code that nobody should edit.
        for model in list(admin.site._registry):
            if model._meta.app_label in {"auth", "django_q", "knox"}:
                admin.site.unregister(model)
        for model, model_admin in admin.site._registry.items():
            audit.watch(model, *(inline.model for inline in model_admin.inlines))
