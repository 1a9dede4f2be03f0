from django.contrib.admin import AdminSite as DjangoAdminSite
from django.contrib.admin.apps import AdminConfig as DjangoAdminConfig
from django.utils.translation import gettext_lazy as _


class AdminSite(DjangoAdminSite):
    site_header = site_title = _("Crateplan set-up")
    index_title = _("Fleet, capacities and staff")
    enable_nav_sidebar = False  # The grids need the width.


class AdminConfig(DjangoAdminConfig):
    default_site = "config.admin_site.AdminSite"

    def ready(self) -> None:
        super().ready()
        from django.contrib import admin

        # Roles replace groups, and the queue's tables hold pickled code that nobody should edit.
        for model in list(admin.site._registry):
            if model._meta.app_label in {"auth", "django_q", "knox"}:
                admin.site.unregister(model)
