from rest_framework.routers import SimpleRouter

from orders.importing.api.imports import ImportViewSet
from orders.importing.api.products import ProductViewSet

router = SimpleRouter()
router.register("imports", ImportViewSet, basename="import")
router.register("products", ProductViewSet)

urlpatterns = router.urls
