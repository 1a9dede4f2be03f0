"""How the plan in force is shared out and lined up. Nothing here points at a plan, so it outlasts them."""

from django.db import models

from fleet.models import Area, Truck, User
from orders.models import Order


class Assignment(models.Model):
    """Who does a pick. Stored, so that a late order does not reshuffle everybody's list."""

    date = models.DateField()
    start = models.TimeField()
    area = models.CharField(max_length=10, choices=Area.choices)
    order = models.ForeignKey(Order, models.CASCADE, related_name="+")
    # Shares are weighed by this alone, so that helping a colleague does not hand them one's own picks.
    dealt_to = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    taken_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["date", "start", "area", "order"], name="one_picker_per_pick")
        ]

    def __str__(self) -> str:
        return f"{self.order}, {self.area}"


class LoadedBox(models.Model):
    order = models.ForeignKey(Order, models.CASCADE, related_name="loaded_boxes")
    area = models.CharField(max_length=10, choices=Area.choices)
    number = models.PositiveIntegerField()
    truck = models.ForeignKey(Truck, models.CASCADE, related_name="+", db_index=False)
    date = models.DateField()
    start = models.TimeField()

    class Meta:
        indexes = [models.Index(fields=["truck", "date"], name="boxes_on_a_truck")]
        constraints = [
            models.UniqueConstraint(
                fields=["date", "start", "order", "area", "number"], name="a_box_is_on_one_truck"
            )
        ]

    def __str__(self) -> str:
        return f"{self.order}, {self.area} {self.number}"


class Route(models.Model):
    """The order of a trip's homes. Stored, because the truck is loaded by it."""

    date = models.DateField()
    start = models.TimeField()
    truck = models.ForeignKey(Truck, models.CASCADE, related_name="+")
    homes = models.JSONField()  # Keys of services.trips.routes, in driving order.

    class Meta:
        constraints = [models.UniqueConstraint(fields=["date", "start", "truck"], name="one_route_per_trip")]

    def __str__(self) -> str:
        return f"{self.truck}, {self.date} {self.start}"
