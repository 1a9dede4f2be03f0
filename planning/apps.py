from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class PlanningConfig(AppConfig):
    name = "planning"
    verbose_name = _("Planning")

    def ready(self) -> None:
        from fleet.models.rules import planning_locked
        from planning.services.past import record_the_past

        planning_locked.connect(record_the_past)
