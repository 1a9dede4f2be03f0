import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import planning.models.plan


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("fleet", "0001_initial"),
        ("orders", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="StoredFile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("packed", models.BinaryField()),
            ],
        ),
        migrations.CreateModel(
            name="Housekeeping",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("worker_heard_at", models.DateTimeField(null=True)),
                ("last_round_at", models.DateTimeField(null=True)),
                ("drafted_through", models.DateTimeField(null=True)),
                ("draft_refusal", models.TextField(blank=True)),
            ],
            options={
                "constraints": [
                    models.CheckConstraint(condition=models.Q(("id", 1)), name="one_housekeeping_row")
                ],
            },
        ),
        migrations.CreateModel(
            name="Journey",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("date", models.DateField()),
                ("start", models.TimeField()),
                ("end", models.TimeField()),
                ("left_at", models.DateTimeField()),
                ("home_orders", models.PositiveIntegerField()),
                ("store_orders", models.PositiveIntegerField()),
                ("boxes", models.PositiveIntegerField()),
                ("km", models.FloatField()),
                ("travel", planning.models.plan.MoneyField(decimal_places=2, max_digits=18)),
                ("charges", planning.models.plan.MoneyField(decimal_places=2, max_digits=18)),
                ("handling", planning.models.plan.MoneyField(decimal_places=2, max_digits=18)),
                ("pay", planning.models.plan.MoneyField(decimal_places=2, max_digits=18)),
                (
                    "region",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="journeys",
                        to="fleet.region",
                    ),
                ),
                (
                    "truck",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="journeys", to="fleet.truck"
                    ),
                ),
            ],
            options={
                "ordering": ["date", "start"],
            },
        ),
        migrations.CreateModel(
            name="Picked",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("date", models.DateField()),
                ("start", models.TimeField()),
                ("end", models.TimeField()),
                (
                    "area",
                    models.CharField(
                        choices=[("dry", "Dry"), ("fresh", "Fresh"), ("frozen", "Frozen")], max_length=10
                    ),
                ),
                ("boxes", models.PositiveIntegerField()),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "order",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="picked", to="orders.order"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Plan",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("approved", "Approved"),
                            ("rejected", "Rejected"),
                            ("superseded", "Superseded"),
                        ],
                        db_index=True,
                        default="draft",
                        max_length=20,
                    ),
                ),
                ("decided_at", models.DateTimeField(null=True)),
                ("approval_number", models.PositiveIntegerField(null=True, unique=True)),
                ("revision", models.PositiveIntegerField(default=0)),
                ("picking_cost", planning.models.plan.MoneyField(decimal_places=2, max_digits=18)),
                ("travel_cost", planning.models.plan.MoneyField(decimal_places=2, max_digits=18)),
                ("charges_cost", planning.models.plan.MoneyField(decimal_places=2, max_digits=18)),
                ("handling_cost", planning.models.plan.MoneyField(decimal_places=2, max_digits=18)),
                ("availability_cost", planning.models.plan.MoneyField(decimal_places=2, max_digits=18)),
                ("total_cost", planning.models.plan.MoneyField(decimal_places=2, max_digits=18)),
                ("lower_bound", planning.models.plan.MoneyField(decimal_places=2, max_digits=18, null=True)),
                (
                    "cost_of_bands",
                    planning.models.plan.MoneyField(decimal_places=2, max_digits=18, null=True),
                ),
                ("order_count", models.PositiveIntegerField()),
                ("undelivered_count", models.PositiveIntegerField()),
                ("overtime_boxes", models.PositiveIntegerField()),
                ("band_excess", models.JSONField()),
                ("rules", models.JSONField()),
                ("shortages", models.JSONField()),
                ("difference", models.JSONField(null=True)),
                (
                    "decided_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="PlanWindow",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("date", models.DateField()),
                ("start", models.TimeField()),
                ("end", models.TimeField()),
                ("departs_at", models.DateTimeField()),
                ("ends_at", models.DateTimeField()),
                ("capacity", models.JSONField()),
                ("picked", models.JSONField()),
                ("picking_cost", planning.models.plan.MoneyField(decimal_places=2, max_digits=18)),
                ("off_the_road", models.JSONField()),
                ("in_force", models.BooleanField(default=False)),
                ("has_departed", models.BooleanField(default=False)),
                ("has_ended", models.BooleanField(default=False)),
                (
                    "plan",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="windows",
                        to="planning.plan",
                    ),
                ),
            ],
            options={
                "ordering": ["date", "start"],
            },
        ),
        migrations.CreateModel(
            name="Pick",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "area",
                    models.CharField(
                        choices=[("dry", "Dry"), ("fresh", "Fresh"), ("frozen", "Frozen")], max_length=10
                    ),
                ),
                ("boxes", models.PositiveIntegerField()),
                ("due_date", models.DateField()),
                ("due_start", models.TimeField()),
                ("is_pinned", models.BooleanField(default=False)),
                (
                    "order",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="picks", to="orders.order"
                    ),
                ),
                (
                    "window",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="picks",
                        to="planning.planwindow",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Run",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("plan", "Plan"),
                            ("daily", "Daily draft"),
                            ("fit", "Fit"),
                            ("repair", "Repair"),
                        ],
                        default="plan",
                        max_length=20,
                    ),
                ),
                (
                    "strategy",
                    models.CharField(
                        choices=[("leveling", "Level the work"), ("minimization", "Hire the fewest")],
                        max_length=20,
                    ),
                ),
                ("start", models.DateField()),
                ("days", models.PositiveSmallIntegerField()),
                ("time_limit", models.FloatField()),
                ("target_gap", models.FloatField(default=0.001)),
                ("seed", models.PositiveIntegerField()),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("fingerprint", models.CharField(max_length=64)),
                ("approvals_seen", models.PositiveIntegerField()),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("queued", "Waiting"),
                            ("running", "Planning"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                            ("cancelled", "Cancelled"),
                        ],
                        db_index=True,
                        default="queued",
                        max_length=20,
                    ),
                ),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("heard_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("started_at", models.DateTimeField(null=True)),
                ("finished_at", models.DateTimeField(null=True)),
                ("stop_requested", models.BooleanField(default=False)),
                (
                    "phase",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("first_plan", "Finding a first plan"),
                            ("improving", "Looking for a cheaper plan"),
                            ("finishing", "Checking and storing the plan"),
                        ],
                        max_length=20,
                    ),
                ),
                ("best_cost", models.FloatField(null=True)),
                ("lower_bound", models.FloatField(null=True)),
                ("error", models.TextField(blank=True)),
                (
                    "requested_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "problem_file",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="planning.storedfile",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.AddField(
            model_name="plan",
            name="run",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT, related_name="plan", to="planning.run"
            ),
        ),
        migrations.CreateModel(
            name="Stop",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("date", models.DateField()),
                ("start", models.TimeField()),
                ("end", models.TimeField()),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("loaded", "Loaded"),
                            ("on_the_way", "Left the warehouse"),
                            ("delivered", "Delivered"),
                            ("failed", "Delivery failed"),
                        ],
                        max_length=20,
                    ),
                ),
                ("note", models.CharField(blank=True, max_length=500)),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "journey",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="stops",
                        to="planning.journey",
                    ),
                ),
                (
                    "order",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="stops", to="orders.order"
                    ),
                ),
                (
                    "region",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="fleet.region"
                    ),
                ),
                (
                    "truck",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="stops", to="fleet.truck"
                    ),
                ),
            ],
            options={
                "ordering": ["date", "start"],
            },
        ),
        migrations.AddField(
            model_name="plan",
            name="file",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="planning.storedfile"
            ),
        ),
        migrations.CreateModel(
            name="Trip",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("boxes", models.JSONField()),
                ("room", models.JSONField()),
                ("order_count", models.PositiveIntegerField()),
                ("km", models.FloatField()),
                ("pay", planning.models.plan.MoneyField(decimal_places=2, max_digits=18)),
                ("tariff", models.JSONField()),
                (
                    "region",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="trips", to="fleet.region"
                    ),
                ),
                (
                    "truck",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="trips", to="fleet.truck"
                    ),
                ),
                (
                    "window",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="trips",
                        to="planning.planwindow",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Load",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("reason", models.TextField(blank=True)),
                ("is_pinned", models.BooleanField(default=False)),
                (
                    "order",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="loads", to="orders.order"
                    ),
                ),
                (
                    "window",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="loads",
                        to="planning.planwindow",
                    ),
                ),
                (
                    "trip",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="loads",
                        to="planning.trip",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="TruckPay",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("previous_pay", planning.models.plan.MoneyField(decimal_places=2, max_digits=18)),
                ("pay", planning.models.plan.MoneyField(decimal_places=2, max_digits=18)),
                (
                    "plan",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="truck_pay",
                        to="planning.plan",
                    ),
                ),
                (
                    "truck",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="fleet.truck"
                    ),
                ),
            ],
            options={
                "ordering": ["truck__code"],
            },
        ),
        migrations.AddConstraint(
            model_name="journey",
            constraint=models.UniqueConstraint(
                fields=("date", "start", "truck"), name="one_journey_per_truck_and_window"
            ),
        ),
        migrations.AddIndex(
            model_name="picked",
            index=models.Index(fields=["date", "start"], name="planning_pi_date_eb299c_idx"),
        ),
        migrations.AddIndex(
            model_name="planwindow",
            index=models.Index(
                condition=models.Q(("has_ended", False), ("in_force", True)),
                fields=["departs_at"],
                name="windows_ahead",
            ),
        ),
        migrations.AddConstraint(
            model_name="planwindow",
            constraint=models.UniqueConstraint(
                fields=("plan", "date", "start"), name="one_row_per_plan_and_window"
            ),
        ),
        migrations.AddConstraint(
            model_name="planwindow",
            constraint=models.UniqueConstraint(
                condition=models.Q(("in_force", True)),
                fields=("date", "start"),
                name="one_plan_in_force_per_window",
            ),
        ),
        migrations.AddConstraint(
            model_name="pick",
            constraint=models.UniqueConstraint(fields=("window", "order", "area"), name="one_pick_per_area"),
        ),
        migrations.AddConstraint(
            model_name="stop",
            constraint=models.UniqueConstraint(
                fields=("date", "start", "order"), name="one_attempt_per_window"
            ),
        ),
        migrations.AddConstraint(
            model_name="stop",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("journey", None), ("state", "loaded")),
                    models.Q(models.Q(("state", "loaded"), _negated=True), ("journey__isnull", False)),
                    _connector="OR",
                ),
                name="only_loaded_stops_have_not_left",
            ),
        ),
        migrations.AddConstraint(
            model_name="plan",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("approval_number", None), ("status__in", ["draft", "rejected"])),
                    models.Q(("approval_number__isnull", False), ("status__in", ["approved", "superseded"])),
                    _connector="OR",
                ),
                name="approved_plans_are_numbered",
            ),
        ),
        migrations.AddConstraint(
            model_name="trip",
            constraint=models.UniqueConstraint(
                fields=("window", "truck"), name="one_trip_per_truck_and_window"
            ),
        ),
        migrations.AddConstraint(
            model_name="load",
            constraint=models.UniqueConstraint(fields=("window", "order"), name="an_order_travels_once"),
        ),
        migrations.AddConstraint(
            model_name="load",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("trip__isnull", False), models.Q(("reason", ""), _negated=True), _connector="OR"
                ),
                name="a_trip_or_a_reason",
            ),
        ),
        migrations.AddConstraint(
            model_name="truckpay",
            constraint=models.UniqueConstraint(fields=("plan", "truck"), name="one_pay_per_truck"),
        ),
    ]
