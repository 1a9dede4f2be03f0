import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models

import fleet.models.fields
import orders.models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("fleet", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Order",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "reference",
                    models.CharField(
                        max_length=64,
                        unique=True,
                        validators=[orders.models.validate_reference],
                        verbose_name="reference",
                    ),
                ),
                (
                    "date",
                    models.DateField(validators=[fleet.models.fields.validate_day], verbose_name="date"),
                ),
                ("start", models.TimeField(verbose_name="start")),
                ("end", models.TimeField(verbose_name="end")),
                (
                    "mode",
                    models.CharField(
                        choices=[
                            ("home", "Home delivery"),
                            ("collect", "Collect at the store"),
                            ("drive", "Drive-through"),
                        ],
                        max_length=10,
                        verbose_name="mode",
                    ),
                ),
                (
                    "dry",
                    models.PositiveIntegerField(
                        default=0,
                        validators=[django.core.validators.MaxValueValidator(9999)],
                        verbose_name="dry",
                    ),
                ),
                (
                    "fresh",
                    models.PositiveIntegerField(
                        default=0,
                        validators=[django.core.validators.MaxValueValidator(9999)],
                        verbose_name="fresh",
                    ),
                ),
                (
                    "frozen",
                    models.PositiveIntegerField(
                        default=0,
                        validators=[django.core.validators.MaxValueValidator(9999)],
                        verbose_name="frozen",
                    ),
                ),
                ("customer", models.CharField(blank=True, max_length=200, verbose_name="customer")),
                ("address", models.CharField(blank=True, max_length=500, verbose_name="address")),
                ("postcode", models.CharField(blank=True, max_length=20, verbose_name="postcode")),
                (
                    "latitude",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(-90),
                            django.core.validators.MaxValueValidator(90),
                        ],
                        verbose_name="latitude",
                    ),
                ),
                (
                    "longitude",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(-180),
                            django.core.validators.MaxValueValidator(180),
                        ],
                        verbose_name="longitude",
                    ),
                ),
                ("phone", models.CharField(blank=True, max_length=50, verbose_name="phone")),
                ("notes", models.CharField(blank=True, max_length=2000, verbose_name="notes")),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("new", "Not planned yet"),
                            ("planned", "Planned"),
                            ("changed", "Changed since planned"),
                            ("on_hold", "On hold: no truck"),
                            ("loaded", "Loaded"),
                            ("on_the_way", "Left the warehouse"),
                            ("delivered", "Delivered"),
                            ("failed", "Delivery failed"),
                            ("cancelled", "Cancelled"),
                        ],
                        default="new",
                        max_length=20,
                        verbose_name="status",
                    ),
                ),
                (
                    "status_if_restored",
                    models.CharField(
                        choices=[
                            ("new", "Not planned yet"),
                            ("planned", "Planned"),
                            ("changed", "Changed since planned"),
                            ("on_hold", "On hold: no truck"),
                            ("loaded", "Loaded"),
                            ("on_the_way", "Left the warehouse"),
                            ("delivered", "Delivered"),
                            ("failed", "Delivery failed"),
                            ("cancelled", "Cancelled"),
                        ],
                        default="new",
                        max_length=20,
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("updated_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "region",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="orders",
                        to="fleet.region",
                        verbose_name="region",
                    ),
                ),
            ],
            options={
                "verbose_name": "order",
                "verbose_name_plural": "orders",
                "indexes": [
                    models.Index(fields=["date", "start"], name="orders_orde_date_904ddc_idx"),
                    models.Index(fields=["status", "date"], name="orders_orde_status_b08b33_idx"),
                ],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(
                            ("dry__gt", 0), ("fresh__gt", 0), ("frozen__gt", 0), _connector="OR"
                        ),
                        name="order_has_a_box",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("mode__in", ["home", "collect", "drive"])),
                        name="order_has_a_mode",
                    ),
                ],
            },
        ),
    ]
