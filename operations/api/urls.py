from django.urls import path

from fleet.api.own_language import OwnLanguage
from operations.api.audit import AuditTrail

urlpatterns = [
    path("audit/", AuditTrail.as_view(), name="audit"),
    path("me/language/", OwnLanguage.as_view(), name="language"),
]
