"""The steps from an empty database to the first approved plan."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

from django.utils import timezone

from fleet.models import Region, Role, Truck, User, WeeklyWindow
from orders.models import NEEDS_PLANNING, Order
from planning.models import Plan


@dataclass(frozen=True)
class Checklist:
    regions: int
    windows: int
    trucks: int
    has_approved_a_plan: bool

    @property
    def is_set_up(self) -> bool:
        return all((self.regions, self.windows, self.trucks))

    @cached_property
    def first_order_day(self) -> date | None:
        waiting = Order.objects.filter(status__in=NEEDS_PLANNING, date__gte=timezone.localdate())
        return waiting.order_by("date").values_list("date", flat=True).first()

    @cached_property
    def has_floor_staff(self) -> bool:
        return User.objects.filter(role__in=(Role.PICKER, Role.DRIVER), is_active=True).exists()

    @property
    def next_step(self) -> str:
        done = {
            "regions": self.regions,
            "capacities": self.windows,
            "trucks": self.trucks,
            "orders": self.first_order_day,
        }
        return next((step for step, is_done in done.items() if not is_done), "plan")


def checklist() -> Checklist | None:
    """None once a plan has been approved, unless something that every plan needs is gone."""
    found = Checklist(
        regions=Region.objects.filter(is_active=True).count(),
        windows=WeeklyWindow.objects.count(),
        trucks=Truck.objects.filter(is_active=True).count(),
        has_approved_a_plan=Plan.objects.filter(approval_number__gt=0).exists(),
    )
    return None if found.is_set_up and found.has_approved_a_plan else found
