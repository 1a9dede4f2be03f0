from django.urls import path
from rest_framework.routers import SimpleRouter

from planning.api import incidents, pay, slots
from planning.api.plans import PlanViewSet
from planning.api.runs import RunViewSet

router = SimpleRouter()
router.register("runs", RunViewSet)
router.register("plans", PlanViewSet)

urlpatterns = [
    *router.urls,
    path("slots/", slots.Slots.as_view(), name="slots"),
    path("attention/", incidents.Attention.as_view(), name="attention"),
    path("incidents/breakdown/", incidents.Breakdowns.as_view(), name="breakdown"),
    path("incidents/pickers-missing/", incidents.MissingPickers.as_view(), name="pickers-missing"),
    path("pay/", pay.PayStatement.as_view(), name="pay"),
]
