from django.urls import path
from rest_framework.routers import SimpleRouter

from floor.api import driver, labels, picker, reports, roster, today

router = SimpleRouter()
router.register("floor/problems", today.ProblemViewSet, "problem")
router.register("roster", roster.RosterViewSet, "roster")
router.register("absences", roster.AbsenceViewSet, "absence")

urlpatterns = [
    *router.urls,
    path("me/picks/", picker.MyPicks.as_view(), name="my-picks"),
    path("me/picks/find/", picker.FindPick.as_view(), name="find-pick"),
    path("me/week/", picker.MyWeek.as_view(), name="my-week"),
    path("me/trips/", driver.MyTrips.as_view(), name="my-trips"),
    path("me/pay/", driver.MyPay.as_view(), name="my-pay"),
    path("me/seen/", reports.Seen.as_view(), name="seen"),
    path("floor/picks/", reports.picks, name="pick-reports"),
    path("floor/take-overs/", reports.take_overs, name="take-overs"),
    path("floor/pick-problems/", reports.pick_problems, name="pick-problems"),
    path("floor/put-backs/", reports.put_backs, name="put-backs"),
    path("floor/stops/", reports.stops, name="stop-reports"),
    path("floor/scans/", reports.scans, name="scans"),
    path("floor/returns/", reports.returns, name="returns"),
    path("floor/back/", reports.back, name="back"),
    path("floor/labels/", labels.Labels.as_view(), name="labels"),
    path("floor/today/", today.Today.as_view(), name="today"),
    path("floor/timeline/", today.Timeline.as_view(), name="timeline"),
]
