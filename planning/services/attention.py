"""What has happened since the plan in force was approved, and waits for a supervisor."""

from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.utils import timezone

from fleet import clock
from orders.models import IN_THE_WAREHOUSE, NEEDS_PLANNING, Order, OrderStatus
from planning.models import Load, Plan
from planning.services.in_force import windows_ahead


def has_ended() -> Q:
    now = timezone.localtime()
    return Q(date__lt=now.date()) | (Q(date=now.date(), end__lte=now.time()) & ~Q(end=clock.MIDNIGHT))


def orders_to_fit() -> QuerySet[Order]:
    """New and changed orders on days that a plan in force covers."""
    covered = Exists(windows_ahead().filter(date=OuterRef("date")))
    return Order.objects.filter(covered, status__in=NEEDS_PLANNING).exclude(has_ended())


def loads_to_take_off() -> QuerySet[Load]:
    """Cancelled and rebooked orders for which a trip in force still keeps room."""
    loads = Load.objects.filter(window__in_force=True, window__has_departed=False, trip__isnull=False)
    is_booked = Q(order__date=F("window__date"), order__start=F("window__start"))
    return loads.filter(
        Q(order__status=OrderStatus.CANCELLED) | (Q(order__status=OrderStatus.CHANGED) & ~is_booked)
    )


def orders_to_take_off() -> QuerySet[Order]:
    return Order.objects.filter(pk__in=loads_to_take_off().values("order"))


def orders_to_rebook() -> QuerySet[Order]:
    """Failed deliveries, and orders whose window ended without them."""
    return Order.objects.filter(Q(status=OrderStatus.FAILED) | (Q(status__in=IN_THE_WAREHOUSE) & has_ended()))


def orders_on_hold() -> QuerySet[Order]:
    return Order.objects.filter(status=OrderStatus.ON_HOLD).exclude(has_ended())


def latest_plan_in_force() -> Plan | None:
    plans = Plan.objects.filter(pk__in=windows_ahead().values("plan")).select_related("run")
    return plans.order_by("-approval_number").first()


def lists() -> dict[str, QuerySet[Order]]:
    return {
        "to_fit": orders_to_fit(),
        "to_take_off": orders_to_take_off(),
        "on_hold": orders_on_hold(),
        "to_rebook": orders_to_rebook(),
    }
