from datetime import time, timedelta
from uuid import uuid4

from django.test import Client

from floor.models import Action
from floor.services import taps
from floor.services.picks import roster
from orders.models import Order
from planning.models import Trip
from tests.planning.steps import at
from tests.sample.work import DAY


def pick_and_deliver(people, dress, clock):
    """Ana's first order goes all the way, with a word from the picker and one from the driver."""
    picker, driver, reference = people.picker, people.driver, Order.objects.earliest("id").reference
    assert set(Trip.objects.filter(window__in_force=True).values_list("truck", flat=True)) == {
        driver.truck.pk
    }
    roster.set_duties(picker, {(DAY.weekday(), time(hour)): "dry" for hour in (9, 11)})
    roster.add_absence(picker=picker, first_day=DAY + timedelta(days=7), last_day=DAY + timedelta(days=8))
    clock.move_to(at(DAY, 9, 5))
    for user, page in [(picker, "/picks/"), (driver, "/trips/")]:
        phone = Client()
        phone.force_login(user)
        assert phone.get(page).status_code == 200
    taps.report(Action.ITEM_MISSING, by=picker, reference=reference, area="dry", note=dress("Food for Toby"))
    taps.report(Action.PICK, by=picker, reference=reference, area="dry", key=uuid4())
    taps.report(Action.LOAD, by=driver, reference=reference)
    clock.move_to(at(DAY, 10))
    taps.report(Action.DELIVER, by=driver, reference=reference, note=dress("Her mother Xiana took it"))
