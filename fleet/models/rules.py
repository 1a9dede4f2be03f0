from datetime import time
from decimal import Decimal
from typing import Any
from uuid import uuid4

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.dispatch import Signal
from django.utils.translation import gettext_lazy as _

from fleet.models.fields import AmountField, ClockField

MAX_DAYS = 31
MAX_TIME_LIMIT = 3600

# Lets the planning app record what has happened by now, before the holder of the lock changes anything.
planning_locked = Signal()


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
    max_home_stops = models.PositiveSmallIntegerField(
        _("most home stops on a trip"),
        null=True,
        blank=True,
        validators=[MinValueValidator(1)],
        help_text=_("Keeps a route inside its window. Empty: no limit."),
    )
    min_saving = AmountField(
        _("least saving for a move"),
        default=Decimal(5),
        help_text=_("€ that a re-plan must save for each approved pick or load that it moves."),
    )
    approves_calm_fits = models.BooleanField(
        _("fit late orders automatically"),
        default=False,
        help_text=_(
            "A fit is approved without a supervisor when it moves nothing else and adds no shortage."
        ),
    )
    daily_draft_at = ClockField(
        _("daily draft at"),
        null=True,
        blank=True,
        default=time(6),
        help_text=_("Local time at which a draft is made for the supervisors. Empty: never."),
    )
    days = models.PositiveSmallIntegerField(
        _("days to plan"), default=7, validators=[MinValueValidator(1), MaxValueValidator(MAX_DAYS)]
    )
    time_limit = models.PositiveSmallIntegerField(
        _("time limit"),
        default=60,
        validators=[MinValueValidator(1), MaxValueValidator(MAX_TIME_LIMIT)],
        help_text=_("Seconds. A search ends sooner when it has proven its plan within 0.1% of the best."),
    )
    keep_personal_data_days = models.PositiveSmallIntegerField(
        _("keep customers' details"),
        default=90,
        validators=[MinValueValidator(1), MaxValueValidator(3660)],
        help_text=_(
            "Days after an order's date. Then its name, address, phone and notes are erased for good."
        ),
    )
    # Renewed whenever a window or a truck is saved, so that every process can tell that its copy is old.
    set_up_stamp = models.UUIDField(default=uuid4, editable=False)

    class Meta:
        verbose_name = verbose_name_plural = _("planning rules")
        constraints = [models.CheckConstraint(name="one_set_of_rules", condition=Q(id=1))]

    def __str__(self) -> str:
        return str(_("Planning rules"))

    @classmethod
    def current(cls) -> "PlanningRules":
        return cls.objects.get_or_create(id=1)[0]


def renew_set_up_stamp(**signal: Any) -> None:
    PlanningRules.objects.update(set_up_stamp=uuid4())


def lock_planning() -> PlanningRules:
    """Makes snapshots, approvals and order changes take turns, until the transaction ends.

    On SQLite every transaction already holds the write lock.
    """
    rules = PlanningRules.objects.select_for_update().get_or_create(id=1)[0]
    planning_locked.send(PlanningRules)
    return rules
