from django.urls import path

from fleet.api.own_language import OwnLanguage
from operations.api.audit import AuditTrail
from operations.api.erasure import CustomerSearch, Erasure

urlpatterns = [
    path("audit/", AuditTrail.as_view(), name="audit"),
    path("me/language/", OwnLanguage.as_view(), name="language"),
    path("personal-data/find/", CustomerSearch.as_view(), name="find_customer"),
    path("personal-data/erase/", Erasure.as_view(), name="erase"),
]
