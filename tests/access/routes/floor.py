from datetime import time

from django.utils import timezone

from floor.models import Absence, Problem, Tap
from planning.models import Journey, Picked, Stop
from tests import factories
from tests.access.roles import ANYONE, SUPERVISORS

PICKERS, DRIVERS = SUPERVISORS | {"picker"}, SUPERVISORS | {"driver"}

ROUTES = {
    **dict.fromkeys(["manifest", "service_worker", "offline"], ("GET", ANYONE)),
    **dict.fromkeys(["picks", "find_pick", "my_week"], ("GET", {"picker"})),
    **dict.fromkeys(["trips", "my_pay"], ("GET", {"driver"})),
    **dict.fromkeys(["tap", "seen", "api:seen"], ("POST", {"picker", "driver"})),
    "scan": ("POST", {"driver"}),
    "box": ("GET", PICKERS | DRIVERS, "box"),
    **dict.fromkeys(["labels", "pick_sheets", "api:labels"], ("GET", PICKERS)),
    "trip_sheets": ("GET", DRIVERS),
    "report_for_the_floor": ("POST", SUPERVISORS),
    "today": ("GET", SUPERVISORS),
    "settle": ("POST", SUPERVISORS, "floor_problem"),
    "roster": ("GET POST", SUPERVISORS),
    "duties": ("GET POST", SUPERVISORS, "picker"),
    "remove_absence": ("POST", SUPERVISORS, "absence"),
    **dict.fromkeys(["api:my-picks", "api:find-pick", "api:my-week"], ("GET", {"picker"})),
    **dict.fromkeys(["api:my-trips", "api:my-pay"], ("GET", {"driver"})),
    **dict.fromkeys(["api:pick-reports", "api:pick-problems", "api:put-backs"], ("POST", PICKERS)),
    "api:take-overs": ("POST", {"picker"}),
    **dict.fromkeys(["api:stop-reports", "api:scans", "api:returns"], ("POST", DRIVERS)),
    "api:back": ("POST", {"driver"}),
    **dict.fromkeys(["api:today", "api:timeline", "api:problem-list"], ("GET", SUPERVISORS)),
    "api:problem-settle": ("POST", SUPERVISORS, "floor_problem"),
    **dict.fromkeys(["api:roster-list", "api:absence-list"], ("GET POST", SUPERVISORS)),
    "api:absence-detail": ("DELETE", SUPERVISORS, "absence"),
}


def arguments(known):
    """Also the state of the floor that the API's examples speak of."""
    picker, today = factories.user("picker", username="iria"), timezone.localdate()
    window = {"date": today, "start": time(11), "end": time(13)}
    cancelled = factories.order("A-0980", today, hour=11, status="cancelled")
    Picked.objects.create(order=cancelled, area="dry", boxes=2, **window)
    out = factories.order("A-0981", today, hour=11, status="on_the_way", id=7_000_981)
    trip = window | {"truck": factories.Truck.objects.get(code="T01"), "region": out.region}
    figures = ("home_orders", "store_orders", "boxes", "km", "travel", "charges", "handling", "pay")
    journey = Journey.objects.create(
        left_at=timezone.now(), back_at=timezone.now(), **trip, **dict.fromkeys(figures, 1)
    )
    Stop.objects.create(order=out, journey=journey, state="on_the_way", **trip)
    tap = Tap.objects.create(by=picker, action="item_missing", order=out, reference=out.reference, area="dry")
    return {
        "picker": picker.pk,
        "absence": Absence.objects.create(picker=picker, first_day=today, last_day=today).pk,
        "floor_problem": Problem.objects.create(tap=tap).pk,
        "box": "CP7000981D1",
    }
