from datetime import time

from floor.models import Duty
from orders.models import Order
from tests import factories
from tests.factories import MONDAY


def on_duty(name, hour=9, area="dry", own_area=None):
    picker = factories.user("picker", username=name, area=own_area or area)
    Duty.objects.create(picker=picker, weekday=0, start=time(hour), area=area)
    return picker


def the(reference):
    return Order.objects.get(reference=reference)


def code(reference, letter="D", number=1):
    return f"CP{the(reference).pk}{letter}{number}"


def send(api, route, **body):
    return api.post(f"/api/v1/floor/{route}/", body)


def day_of(api, kind):
    return api.get(f"/api/v1/me/{kind}/?date={MONDAY}").json()


def share_of(api, kind="picks"):
    return {pick["order"]: pick["boxes"] for pick in day_of(api, "picks")["windows"][0][kind]}


def news(api, kind):
    return [(each["change"], each["order"]) for each in day_of(api, kind)["changes"]["items"]]
