from django.urls import path
from rest_framework.routers import SimpleRouter

from studies.api import reports
from studies.api.studies import StudyViewSet, VariantViewSet

router = SimpleRouter()
router.register("studies", StudyViewSet)
router.register("variants", VariantViewSet)

urlpatterns = [
    *router.urls,
    path("comparison/", reports.Comparison.as_view(), name="comparison"),
    path("history/", reports.PastPeriod.as_view(), name="history"),
]
