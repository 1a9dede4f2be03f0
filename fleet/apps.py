from django.apps import AppConfig
from django.db.models.signals import post_delete, post_save
from django.utils.translation import gettext_lazy as _


class FleetConfig(AppConfig):
    name = "fleet"
    verbose_name = _("Warehouse and fleet")

    def ready(self) -> None:
        from fleet.logins import sessions  # noqa: F401  It listens for logins.
        from fleet.models.rules import renew_set_up_stamp

        for name in (
            "PlanningRules",
            "Truck",
            "TruckException",
            "TruckShift",
            "WeeklyWindow",
            "WindowException",
        ):
            for signal in (post_save, post_delete):
                signal.connect(renew_set_up_stamp, sender=self.get_model(name))
