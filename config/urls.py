from django.contrib import admin
from django.urls import URLPattern, URLResolver, include, path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

from config import views

api: list[URLPattern | URLResolver] = [
    path("", include("orders.api.urls")),
    path("", include("planning.api.urls")),
    path("", include("floor.api.urls")),
    path("", include("studies.api.urls")),
    path("", include("operations.api.urls")),
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path(
        "docs/",
        SpectacularSwaggerSplitView.as_view(url_name="api:schema", template_name="api_docs.html"),
        name="docs",
    ),
]

urlpatterns = [
    path("", include("planning.urls")),
    path("", include("floor.urls")),
    path("", include("studies.urls")),
    path("", include("operations.urls")),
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
