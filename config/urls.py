from django.contrib import admin
from django.urls import include, path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView
from rest_framework.routers import SimpleRouter

from config import views
from orders.api.views import OrderViewSet
from planning.api import urls as planning_api

router = SimpleRouter()
router.register("orders", OrderViewSet)

api = [
    *router.urls,
    *planning_api.urlpatterns,
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path(
        "docs/",
        SpectacularSwaggerSplitView.as_view(url_name="api:schema", template_name="api_docs.html"),
        name="docs",
    ),
]

urlpatterns = [
    path("", include("planning.urls")),
    path("", include("fleet.urls")),
    path("orders/", include("orders.urls")),
    path("api/v1/", include((api, "api"))),
    path("admin/", admin.site.urls),
    path("healthz", views.health, name="health"),
]

handler400 = views.bad_request
handler403 = views.forbidden
handler404 = views.not_found
handler500 = views.server_error
