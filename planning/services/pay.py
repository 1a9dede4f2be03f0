"""What a truck has earned: the trips that it drove, and the admin's adjustments."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.utils.translation import gettext as _

from fleet.errors import Refused
from fleet.models import PayAdjustment, Truck
from planning.models import Journey
from planning.services.past import catch_up

MAX_DAYS = 366


@dataclass(frozen=True, slots=True)
class Statement:
    truck: Truck
    first_day: date
    last_day: date
    trips: list[Journey]
    adjustments: list[PayAdjustment]

    @property
    def km(self) -> float:
        return sum(trip.km for trip in self.trips)

    @property
    def trip_pay(self) -> Decimal:
        return sum((trip.pay for trip in self.trips), Decimal(0))

    @property
    def adjusted(self) -> Decimal:
        return sum((adjustment.amount for adjustment in self.adjustments), Decimal(0))

    @property
    def total(self) -> Decimal:
        return self.trip_pay + self.adjusted


def check_period(first_day: date, last_day: date) -> None:
    if not 0 <= (last_day - first_day).days < MAX_DAYS:
        raise Refused.field("last_day", _("A statement covers from one day to one year."))


def statements(first_day: date, last_day: date, truck: Truck | None = None) -> list[Statement]:
    """Of one truck, or of all that are in the fleet or earned something."""
    check_period(first_day, last_day)
    catch_up()
    trucks = [truck] if truck else list(Truck.objects.all())
    found = {each.pk: Statement(each, first_day, last_day, [], []) for each in trucks}
    period = {"date__range": (first_day, last_day), "truck__in": trucks}
    for journey in Journey.objects.filter(**period).select_related("region"):
        found[journey.truck_id].trips.append(journey)
    for adjustment in PayAdjustment.objects.filter(**period).order_by("date"):
        found[adjustment.truck_id].adjustments.append(adjustment)
    return [
        each for each in found.values() if truck or each.truck.is_active or each.trips or each.adjustments
    ]
