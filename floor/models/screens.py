"""What keeps open pages up to date."""

from django.db import models

from fleet.models import User


class Pulse(models.Model):
    """Beats whenever the lists that listen to its topic have changed."""

    topic = models.CharField(max_length=40, primary_key=True)
    beat = models.UUIDField()

    def __str__(self) -> str:
        return self.topic


class Seen(models.Model):
    """A user's list of one day, as they last acknowledged it."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    date = models.DateField()
    entries = models.JSONField()  # Key: [order id, digest of what the line asks].

    class Meta:
        constraints = [models.UniqueConstraint(fields=["date", "user"], name="one_seen_list_per_day")]

    def __str__(self) -> str:
        return f"{self.user}, {self.date}"
