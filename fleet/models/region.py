from decimal import Decimal

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.db.models.functions import Lower
from django.utils.translation import gettext_lazy as _

from fleet.models.fields import AmountField, validate_code


class Region(models.Model):
    code = models.CharField(
        _("code"),
        max_length=40,
        validators=[validate_code],
        help_text=_("What order files call it, like R01."),
    )
    name = models.CharField(_("name"), max_length=100, blank=True)
    store = models.CharField(
        _("store"),
        max_length=200,
        blank=True,
        help_text=_("Name and address of the store where customers collect their orders."),
    )
    store_latitude = models.FloatField(
        _("store's latitude"),
        null=True,
        blank=True,
        validators=[MinValueValidator(-90), MaxValueValidator(90)],
        help_text=_("With the longitude: where the round of the homes starts and ends."),
    )
    store_longitude = models.FloatField(
        _("store's longitude"),
        null=True,
        blank=True,
        validators=[MinValueValidator(-180), MaxValueValidator(180)],
    )
    round_trip_km = AmountField(_("round trip"), help_text=_("Km from the warehouse to the store and back."))
    radius_km = AmountField(
        _("radius"), help_text=_("Km from the store to a typical home, in a straight line.")
    )
    wiggle_factor = AmountField(
        _("wiggle factor"),
        default=Decimal("1.3"),
        help_text=_("Road km per straight km. Each home delivery adds radius × wiggle factor to a trip."),
    )
    is_active = models.BooleanField(_("takes orders"), default=True)

    class Meta:
        verbose_name = _("region")
        verbose_name_plural = _("regions")
        ordering = ["code"]
        constraints = [
            models.UniqueConstraint(
                Lower("code"), name="region_code", violation_error_message=_("Another region has this code.")
            ),
            models.CheckConstraint(
                name="region_distances",
                condition=Q(round_trip_km__gte=0, radius_km__gte=0, wiggle_factor__gte=0),
            ),
        ]

    def __str__(self) -> str:
        return self.code if self.name in ("", self.code) else f"{self.code} {self.name}"


class Postcode(models.Model):
    region = models.ForeignKey(Region, models.CASCADE, related_name="postcodes")
    code = models.CharField(_("postcode"), max_length=20, unique=True)

    class Meta:
        ordering = ["code"]

    def __str__(self) -> str:
        return self.code
