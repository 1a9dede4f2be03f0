from django.urls import path

from fleet.api.own_language import OwnLanguage

urlpatterns = [
    path("me/language/", OwnLanguage.as_view(), name="language"),
]
