"""Who picks where and when."""

from datetime import date

from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from fleet import clock
from fleet.models import Area, User, Weekday
from fleet.models.fields import ClockField, ends_after_start, validate_day


class Duty(models.Model):
    """A picker works an area in one window of every week."""

    picker = models.ForeignKey(User, models.CASCADE, related_name="duties", db_index=False)
    weekday = models.PositiveSmallIntegerField(choices=Weekday.choices)
    start = models.TimeField()
    area = models.CharField(max_length=10, choices=Area.choices)

    class Meta:
        ordering = ["weekday", "start", "picker_id"]
        constraints = [
            models.UniqueConstraint(fields=["picker", "weekday", "start"], name="one_area_at_a_time")
        ]

    def __str__(self) -> str:
        return f"{self.picker}, {self.get_weekday_display()} {self.start:%H:%M}"


class Absence(models.Model):
    """Without a reason: that is health data more often than not."""

    picker = models.ForeignKey(User, models.CASCADE, verbose_name=_("picker"), related_name="absences")
    first_day = models.DateField(_("first day"), validators=[validate_day])
    last_day = models.DateField(_("last day"), validators=[validate_day], db_index=True)
    start = ClockField(_("from"), default=clock.MIDNIGHT)
    end = ClockField(_("until"), default=clock.MIDNIGHT)

    class Meta:
        verbose_name = _("absence")
        ordering = ["first_day", "id"]
        constraints = [
            models.CheckConstraint(
                name="absence_days",
                condition=Q(last_day__gte=F("first_day")),
                violation_error_message=_("The last day cannot come before the first."),
            ),
            ends_after_start("absence_ends_after_start"),
        ]

    def __str__(self) -> str:
        period = f"{self.picker}, {clock.period_label(self.first_day, self.last_day)}"
        return period if self.start == self.end else f"{period}, {clock.hours_label(self.start, self.end)}"

    def covers(self, day: date, minutes: range) -> bool:
        is_that_day = self.first_day <= day <= self.last_day
        return is_that_day and clock.overlap(clock.minutes(self.start, self.end), minutes)
