from decimal import Decimal

from django.core.validators import MinValueValidator
from django.db import models
from django.db.models import Q
from django.db.models.functions import Lower
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from fleet.models import Area
from fleet.models.fields import AmountField, validate_code


class Product(models.Model):
    """Turns the line items of a shop's export into boxes."""

    sku = models.CharField(
        _("SKU"), max_length=200, validators=[validate_code], help_text=_("As the shop's export writes it.")
    )
    name = models.CharField(_("name"), max_length=200, blank=True)
    area = models.CharField(
        _("area"), max_length=10, choices=Area.choices, blank=True
    )  # Empty: a tip, a fee.
    units_per_box = AmountField(
        _("units per box"),
        default=Decimal(1),
        validators=[MinValueValidator(Decimal("0.01"))],
        help_text=_("How many fill one box. For goods sold by weight, the kilos."),
    )

    class Meta:
        verbose_name = _("product")
        verbose_name_plural = _("products")
        ordering = ["sku"]
        constraints = [
            models.UniqueConstraint(
                Lower("sku"), name="product_sku", violation_error_message=_("Another product has this SKU.")
            ),
            models.CheckConstraint(name="product_fills_a_box", condition=Q(units_per_box__gt=0)),
        ]

    def __str__(self) -> str:
        return self.sku

    def get_absolute_url(self) -> str:
        return reverse("product", args=[self.pk])
