from django.urls import path

from operations.views import audit, erasure, tokens

urlpatterns = [
    path("audit/", audit.audit_trail, name="audit"),
    path("personal-data/", erasure.erasure, name="erasure"),
    path("tokens/", tokens.token_list, name="tokens"),
    path("tokens/revoke/", tokens.revoke_token, name="revoke_token"),
]
