from django.urls import include, path
from rest_framework.routers import SimpleRouter

from orders.api.batches import OrderBatches
from orders.api.views import OrderViewSet

router = SimpleRouter()
router.register("orders", OrderViewSet)

# Not under orders/, where any name may be an order's reference.
urlpatterns = [
    *router.urls,
    path("order-batches/", OrderBatches.as_view(), name="order-batches"),
    path("", include("orders.importing.api.urls")),
]
