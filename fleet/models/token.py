from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _


class TokenName(models.Model):
    """What an API token is for. django-rest-knox keeps the token's hash and its owner."""

    token = models.OneToOneField(settings.KNOX_TOKEN_MODEL, models.CASCADE, related_name="label")
    name = models.CharField(_("name"), max_length=100)

    def __str__(self) -> str:
        return self.name
