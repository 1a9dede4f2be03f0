from decimal import Decimal

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from fleet.models.fields import AmountField


class Strategy(models.TextChoices):
    LEVELING = "leveling", _("Level the work")
    MINIMIZATION = "minimization", _("Hire the fewest")


class OccupancyScope(models.TextChoices):
    DAY = "day", _("Within each day")
    HORIZON = "horizon", _("Over all days planned")


class PlanningRules(models.Model):
    """The one row of site settings."""

    strategy = models.CharField(
        _("usual strategy"),
        max_length=20,
        choices=Strategy.choices,
        default=Strategy.LEVELING,
        help_text=_("Level the work among own staff and trucks, or hire as few as pays."),
    )
    max_advance_hours = AmountField(
        _("earliest picking"),
        null=True,
        blank=True,
        default=Decimal(24),
        help_text=_("Hours by which dry and frozen may be picked before their window. Empty: no limit."),
    )
    max_occupancy_spread = AmountField(
        _("occupancy band"),
        default=Decimal("0.3"),
        help_text=_("How far the busiest and the quietest window may differ. 0.3 allows 50% beside 80%."),
    )
    occupancy_scope = models.CharField(
        _("compare windows"), max_length=10, choices=OccupancyScope.choices, default=OccupancyScope.DAY
    )
    max_pay_spread = AmountField(
        _("pay band"),
        default=Decimal(200),
        help_text=_("€ by which the best and the worst paid truck may differ, previous pay included."),
    )
    max_leveling_premium = AmountField(
        _("most to pay for the pay band"),
        null=True,
        blank=True,
        default=Decimal("0.1"),
        help_text=_("0.1 lets transport cost 10% more than it would without the band. Empty: any price."),
    )
    pay_look_back_days = models.PositiveSmallIntegerField(
        _("previous pay looks back"),
        default=7,
        validators=[MinValueValidator(1), MaxValueValidator(92)],
        help_text=_("Days before a plan whose pay counts as previous pay."),
    )

    class Meta:
        verbose_name = verbose_name_plural = _("planning rules")
        constraints = [models.CheckConstraint(name="one_set_of_rules", condition=Q(id=1))]

    def __str__(self) -> str:
        return str(_("Planning rules"))

    @classmethod
    def current(cls) -> "PlanningRules":
        return cls.objects.get_or_create(id=1)[0]


def lock_planning() -> PlanningRules:
    """Makes snapshots, approvals and order changes take turns, until the transaction ends.

    On SQLite every transaction already holds the write lock.
    """
    return PlanningRules.objects.select_for_update().get_or_create(id=1)[0]
