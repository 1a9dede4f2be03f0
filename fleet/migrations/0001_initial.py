import datetime
import uuid
from decimal import Decimal

import django.contrib.auth.validators
import django.core.validators
import django.db.models.deletion
import django.db.models.functions.text
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import fleet.models.fields
import fleet.models.user


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("auth", "0012_alter_user_first_name_max_length"),
    ]

    operations = [
        migrations.CreateModel(
            name="User",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("password", models.CharField(max_length=128, verbose_name="password")),
                ("last_login", models.DateTimeField(blank=True, null=True, verbose_name="last login")),
                (
                    "is_superuser",
                    models.BooleanField(
                        default=False,
                        help_text="Designates that this user has all permissions without explicitly assigning them.",
                        verbose_name="superuser status",
                    ),
                ),
                (
                    "username",
                    models.CharField(
                        error_messages={"unique": "A user with that username already exists."},
                        help_text="Required. 150 characters or fewer. Letters, digits and @/./+/-/_ only.",
                        max_length=150,
                        unique=True,
                        validators=[django.contrib.auth.validators.UnicodeUsernameValidator()],
                        verbose_name="username",
                    ),
                ),
                ("first_name", models.CharField(blank=True, max_length=150, verbose_name="first name")),
                ("last_name", models.CharField(blank=True, max_length=150, verbose_name="last name")),
                ("email", models.EmailField(blank=True, max_length=254, verbose_name="email address")),
                (
                    "is_staff",
                    models.BooleanField(
                        default=False,
                        help_text="Designates whether the user can log into this admin site.",
                        verbose_name="staff status",
                    ),
                ),
                (
                    "is_active",
                    models.BooleanField(
                        default=True,
                        help_text="Designates whether this user should be treated as active. Unselect this instead of deleting accounts.",
                        verbose_name="active",
                    ),
                ),
                (
                    "date_joined",
                    models.DateTimeField(default=django.utils.timezone.now, verbose_name="date joined"),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("admin", "Admin"),
                            ("supervisor", "Supervisor"),
                            ("picker", "Picker"),
                            ("driver", "Driver"),
                            ("shop", "Shop"),
                        ],
                        max_length=20,
                        verbose_name="role",
                    ),
                ),
                (
                    "area",
                    models.CharField(
                        blank=True,
                        choices=[("dry", "Dry"), ("fresh", "Fresh"), ("frozen", "Frozen")],
                        help_text="For a picker: where they pick.",
                        max_length=10,
                        verbose_name="area",
                    ),
                ),
                (
                    "groups",
                    models.ManyToManyField(
                        blank=True,
                        help_text="The groups this user belongs to. A user will get all permissions granted to each of their groups.",
                        related_name="user_set",
                        related_query_name="user",
                        to="auth.group",
                        verbose_name="groups",
                    ),
                ),
                (
                    "user_permissions",
                    models.ManyToManyField(
                        blank=True,
                        help_text="Specific permissions for this user.",
                        related_name="user_set",
                        related_query_name="user",
                        to="auth.permission",
                        verbose_name="user permissions",
                    ),
                ),
            ],
            options={
                "verbose_name": "user",
                "verbose_name_plural": "users",
                "ordering": ["username"],
            },
            managers=[
                ("objects", fleet.models.user.UserManager()),
            ],
        ),
        migrations.CreateModel(
            name="PlanningRules",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "strategy",
                    models.CharField(
                        choices=[("leveling", "Level the work"), ("minimization", "Hire the fewest")],
                        default="leveling",
                        help_text="Level the work among own staff and trucks, or hire as few as pays.",
                        max_length=20,
                        verbose_name="usual strategy",
                    ),
                ),
                (
                    "max_advance_hours",
                    fleet.models.fields.AmountField(
                        blank=True,
                        decimal_places=6,
                        default=Decimal("24"),
                        help_text="Hours by which dry and frozen may be picked before their window. Empty: no limit.",
                        max_digits=16,
                        null=True,
                        verbose_name="earliest picking",
                    ),
                ),
                (
                    "max_occupancy_spread",
                    fleet.models.fields.AmountField(
                        decimal_places=6,
                        default=Decimal("0.3"),
                        help_text="How far the busiest and the quietest window may differ. 0.3 allows 50% beside 80%.",
                        max_digits=16,
                        verbose_name="occupancy band",
                    ),
                ),
                (
                    "occupancy_scope",
                    models.CharField(
                        choices=[("day", "Within each day"), ("horizon", "Over all days planned")],
                        default="day",
                        max_length=10,
                        verbose_name="compare windows",
                    ),
                ),
                (
                    "max_pay_spread",
                    fleet.models.fields.AmountField(
                        decimal_places=6,
                        default=Decimal("200"),
                        help_text="€ by which the best and the worst paid truck may differ, previous pay included.",
                        max_digits=16,
                        verbose_name="pay band",
                    ),
                ),
                (
                    "max_leveling_premium",
                    fleet.models.fields.AmountField(
                        blank=True,
                        decimal_places=6,
                        default=Decimal("0.1"),
                        help_text="0.1 lets transport cost 10% more than it would without the band. Empty: any price.",
                        max_digits=16,
                        null=True,
                        verbose_name="most to pay for the pay band",
                    ),
                ),
                (
                    "pay_look_back_days",
                    models.PositiveSmallIntegerField(
                        default=7,
                        help_text="Days before a plan whose pay counts as previous pay.",
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(92),
                        ],
                        verbose_name="previous pay looks back",
                    ),
                ),
                (
                    "max_home_stops",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="Keeps a route inside its window. Empty: no limit.",
                        null=True,
                        validators=[django.core.validators.MinValueValidator(1)],
                        verbose_name="most home stops on a trip",
                    ),
                ),
                (
                    "min_saving",
                    fleet.models.fields.AmountField(
                        decimal_places=6,
                        default=Decimal("5"),
                        help_text="€ that a re-plan must save for each approved pick or load that it moves.",
                        max_digits=16,
                        verbose_name="least saving for a move",
                    ),
                ),
                (
                    "approves_calm_fits",
                    models.BooleanField(
                        default=False,
                        help_text="A fit is approved without a supervisor when it moves nothing else and adds no shortage.",
                        verbose_name="fit late orders automatically",
                    ),
                ),
                (
                    "daily_draft_at",
                    fleet.models.fields.ClockField(
                        blank=True,
                        default=datetime.time(6, 0),
                        help_text="Local time at which a draft is made for the supervisors. Empty: never.",
                        null=True,
                        verbose_name="daily draft at",
                    ),
                ),
                (
                    "days",
                    models.PositiveSmallIntegerField(
                        default=7,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(31),
                        ],
                        verbose_name="days to plan",
                    ),
                ),
                (
                    "time_limit",
                    models.PositiveSmallIntegerField(
                        default=60,
                        help_text="Seconds. A search ends sooner when it has proven its plan within 0.1% of the best.",
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(3600),
                        ],
                        verbose_name="time limit",
                    ),
                ),
                ("set_up_stamp", models.UUIDField(default=uuid.uuid4, editable=False)),
            ],
            options={
                "verbose_name": "planning rules",
                "verbose_name_plural": "planning rules",
                "constraints": [
                    models.CheckConstraint(condition=models.Q(("id", 1)), name="one_set_of_rules")
                ],
            },
        ),
        migrations.CreateModel(
            name="Region",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "code",
                    models.CharField(
                        help_text="What order files call it, like R01.",
                        max_length=40,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[^\\x00-\\x1f\\x7f]+\\Z", "Use one line of text."
                            )
                        ],
                        verbose_name="code",
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=100, verbose_name="name")),
                (
                    "store",
                    models.CharField(
                        blank=True,
                        help_text="Name and address of the store where customers collect their orders.",
                        max_length=200,
                        verbose_name="store",
                    ),
                ),
                (
                    "round_trip_km",
                    fleet.models.fields.AmountField(
                        decimal_places=6,
                        help_text="Km from the warehouse to the store and back.",
                        max_digits=16,
                        verbose_name="round trip",
                    ),
                ),
                (
                    "radius_km",
                    fleet.models.fields.AmountField(
                        decimal_places=6,
                        help_text="Km from the store to a typical home, in a straight line.",
                        max_digits=16,
                        verbose_name="radius",
                    ),
                ),
                (
                    "wiggle_factor",
                    fleet.models.fields.AmountField(
                        decimal_places=6,
                        default=Decimal("1.3"),
                        help_text="Road km per straight km. Each home delivery adds radius × wiggle factor to a trip.",
                        max_digits=16,
                        verbose_name="wiggle factor",
                    ),
                ),
                ("is_active", models.BooleanField(default=True, verbose_name="takes orders")),
            ],
            options={
                "verbose_name": "region",
                "verbose_name_plural": "regions",
                "ordering": ["code"],
                "constraints": [
                    models.UniqueConstraint(
                        django.db.models.functions.text.Lower("code"),
                        name="region_code",
                        violation_error_message="Another region has this code.",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            ("radius_km__gte", 0), ("round_trip_km__gte", 0), ("wiggle_factor__gte", 0)
                        ),
                        name="region_distances",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Postcode",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(max_length=20, unique=True, verbose_name="postcode")),
                (
                    "region",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="postcodes",
                        to="fleet.region",
                    ),
                ),
            ],
            options={
                "ordering": ["code"],
            },
        ),
        migrations.CreateModel(
            name="Truck",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "code",
                    models.CharField(
                        help_text="Like T01.",
                        max_length=40,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[^\\x00-\\x1f\\x7f]+\\Z", "Use one line of text."
                            )
                        ],
                        verbose_name="code",
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=100, verbose_name="name or plate")),
                (
                    "is_active",
                    models.BooleanField(
                        default=True,
                        help_text="Untick to retire the truck and keep its history.",
                        verbose_name="in the fleet",
                    ),
                ),
                (
                    "joined",
                    models.DateField(
                        default=django.utils.timezone.localdate,
                        validators=[fleet.models.fields.validate_day],
                        verbose_name="in service since",
                    ),
                ),
                ("dry_capacity", fleet.models.fields.CountField(verbose_name="dry boxes")),
                ("fresh_capacity", fleet.models.fields.CountField(verbose_name="fresh boxes")),
                ("frozen_capacity", fleet.models.fields.CountField(verbose_name="frozen boxes")),
                (
                    "km_cost",
                    fleet.models.fields.AmountField(decimal_places=6, max_digits=16, verbose_name="€ per km"),
                ),
                (
                    "box_cost",
                    fleet.models.fields.AmountField(
                        decimal_places=6, default=0, max_digits=16, verbose_name="€ per box"
                    ),
                ),
                (
                    "home_charge",
                    fleet.models.fields.AmountField(
                        decimal_places=6, default=0, max_digits=16, verbose_name="€ per home order"
                    ),
                ),
                (
                    "pickup_charge",
                    fleet.models.fields.AmountField(
                        decimal_places=6, default=0, max_digits=16, verbose_name="€ per store order"
                    ),
                ),
                (
                    "hire_per_day",
                    fleet.models.fields.AmountField(
                        decimal_places=6,
                        default=0,
                        help_text="When hiring the fewest, a truck with any trip costs this for every day planned.",
                        max_digits=16,
                        verbose_name="€ hire per day",
                    ),
                ),
                (
                    "driver",
                    models.OneToOneField(
                        blank=True,
                        help_text="Sees this truck's trips from now on.",
                        limit_choices_to={"role": "driver"},
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="driver",
                    ),
                ),
            ],
            options={
                "verbose_name": "truck",
                "verbose_name_plural": "trucks",
                "ordering": ["code"],
            },
        ),
        migrations.CreateModel(
            name="PayAdjustment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "date",
                    models.DateField(
                        help_text="Counts as previous pay in plans that start after it.",
                        validators=[fleet.models.fields.validate_day],
                        verbose_name="date",
                    ),
                ),
                (
                    "amount",
                    models.DecimalField(
                        decimal_places=2,
                        help_text="€; negative to take away.",
                        max_digits=12,
                        validators=[
                            django.core.validators.MinValueValidator(-100000),
                            django.core.validators.MaxValueValidator(100000),
                        ],
                        verbose_name="amount",
                    ),
                ),
                ("reason", models.CharField(blank=True, max_length=200, verbose_name="reason")),
                (
                    "truck",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="pay_adjustments",
                        to="fleet.truck",
                        verbose_name="truck",
                    ),
                ),
            ],
            options={
                "verbose_name": "pay adjustment",
                "verbose_name_plural": "pay adjustments",
                "ordering": ["-date", "truck__code"],
            },
        ),
        migrations.CreateModel(
            name="DriverTerm",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("since", models.DateTimeField()),
                ("until", models.DateTimeField(null=True)),
                (
                    "driver",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="driver_terms",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "truck",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="driver_terms",
                        to="fleet.truck",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="TruckException",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("start", fleet.models.fields.ClockField(default=datetime.time(0, 0), verbose_name="from")),
                (
                    "end",
                    fleet.models.fields.ClockField(
                        default=datetime.time(0, 0),
                        help_text="00:00 to 00:00 is the whole day.",
                        verbose_name="until",
                    ),
                ),
                (
                    "dry_capacity",
                    fleet.models.fields.CountField(blank=True, null=True, verbose_name="dry boxes"),
                ),
                (
                    "fresh_capacity",
                    fleet.models.fields.CountField(blank=True, null=True, verbose_name="fresh boxes"),
                ),
                (
                    "frozen_capacity",
                    fleet.models.fields.CountField(blank=True, null=True, verbose_name="frozen boxes"),
                ),
                (
                    "first_day",
                    models.DateField(validators=[fleet.models.fields.validate_day], verbose_name="first day"),
                ),
                (
                    "last_day",
                    models.DateField(validators=[fleet.models.fields.validate_day], verbose_name="last day"),
                ),
                (
                    "is_on_the_road",
                    models.BooleanField(
                        default=False,
                        help_text="Leave unticked for the workshop. Tick for an extra shift, or for other compartments.",
                        verbose_name="on the road",
                    ),
                ),
                ("reason", models.CharField(blank=True, max_length=200, verbose_name="reason")),
                (
                    "truck",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="exceptions",
                        to="fleet.truck",
                        verbose_name="truck",
                    ),
                ),
            ],
            options={
                "verbose_name": "truck exception",
                "verbose_name_plural": "truck exceptions",
                "ordering": ["-first_day", "truck__code"],
            },
        ),
        migrations.CreateModel(
            name="TruckShift",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("start", fleet.models.fields.ClockField(default=datetime.time(0, 0), verbose_name="from")),
                (
                    "end",
                    fleet.models.fields.ClockField(
                        default=datetime.time(0, 0),
                        help_text="00:00 to 00:00 is the whole day.",
                        verbose_name="until",
                    ),
                ),
                (
                    "dry_capacity",
                    fleet.models.fields.CountField(blank=True, null=True, verbose_name="dry boxes"),
                ),
                (
                    "fresh_capacity",
                    fleet.models.fields.CountField(blank=True, null=True, verbose_name="fresh boxes"),
                ),
                (
                    "frozen_capacity",
                    fleet.models.fields.CountField(blank=True, null=True, verbose_name="frozen boxes"),
                ),
                (
                    "weekday",
                    models.PositiveSmallIntegerField(
                        choices=[
                            (0, "Monday"),
                            (1, "Tuesday"),
                            (2, "Wednesday"),
                            (3, "Thursday"),
                            (4, "Friday"),
                            (5, "Saturday"),
                            (6, "Sunday"),
                        ],
                        verbose_name="weekday",
                    ),
                ),
                (
                    "truck",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="shifts", to="fleet.truck"
                    ),
                ),
            ],
            options={
                "verbose_name": "weekly shift",
                "verbose_name_plural": "weekly shifts",
                "ordering": ["weekday", "start"],
            },
        ),
        migrations.CreateModel(
            name="WeeklyWindow",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "dry_capacity",
                    fleet.models.fields.CountField(blank=True, null=True, verbose_name="dry capacity"),
                ),
                (
                    "dry_pickers",
                    fleet.models.fields.CountField(blank=True, null=True, verbose_name="dry pickers"),
                ),
                (
                    "dry_boxes_per_picker",
                    fleet.models.fields.CountField(
                        blank=True, null=True, verbose_name="dry boxes per picker"
                    ),
                ),
                (
                    "dry_cost",
                    fleet.models.fields.AmountField(
                        blank=True, decimal_places=6, max_digits=16, null=True, verbose_name="dry € per box"
                    ),
                ),
                (
                    "dry_wage",
                    fleet.models.fields.AmountField(
                        blank=True, decimal_places=6, max_digits=16, null=True, verbose_name="dry € per hour"
                    ),
                ),
                (
                    "fresh_capacity",
                    fleet.models.fields.CountField(blank=True, null=True, verbose_name="fresh capacity"),
                ),
                (
                    "fresh_pickers",
                    fleet.models.fields.CountField(blank=True, null=True, verbose_name="fresh pickers"),
                ),
                (
                    "fresh_boxes_per_picker",
                    fleet.models.fields.CountField(
                        blank=True, null=True, verbose_name="fresh boxes per picker"
                    ),
                ),
                (
                    "fresh_cost",
                    fleet.models.fields.AmountField(
                        blank=True, decimal_places=6, max_digits=16, null=True, verbose_name="fresh € per box"
                    ),
                ),
                (
                    "fresh_wage",
                    fleet.models.fields.AmountField(
                        blank=True,
                        decimal_places=6,
                        max_digits=16,
                        null=True,
                        verbose_name="fresh € per hour",
                    ),
                ),
                (
                    "frozen_capacity",
                    fleet.models.fields.CountField(blank=True, null=True, verbose_name="frozen capacity"),
                ),
                (
                    "frozen_pickers",
                    fleet.models.fields.CountField(blank=True, null=True, verbose_name="frozen pickers"),
                ),
                (
                    "frozen_boxes_per_picker",
                    fleet.models.fields.CountField(
                        blank=True, null=True, verbose_name="frozen boxes per picker"
                    ),
                ),
                (
                    "frozen_cost",
                    fleet.models.fields.AmountField(
                        blank=True,
                        decimal_places=6,
                        max_digits=16,
                        null=True,
                        verbose_name="frozen € per box",
                    ),
                ),
                (
                    "frozen_wage",
                    fleet.models.fields.AmountField(
                        blank=True,
                        decimal_places=6,
                        max_digits=16,
                        null=True,
                        verbose_name="frozen € per hour",
                    ),
                ),
                (
                    "weekday",
                    models.PositiveSmallIntegerField(
                        choices=[
                            (0, "Monday"),
                            (1, "Tuesday"),
                            (2, "Wednesday"),
                            (3, "Thursday"),
                            (4, "Friday"),
                            (5, "Saturday"),
                            (6, "Sunday"),
                        ],
                        verbose_name="weekday",
                    ),
                ),
                ("start", fleet.models.fields.ClockField(verbose_name="start")),
                ("end", fleet.models.fields.ClockField(verbose_name="end")),
                (
                    "availability_cost",
                    fleet.models.fields.AmountField(
                        decimal_places=6,
                        default=0,
                        help_text="€ for each area that picks in this window. Counted only when hiring the fewest.",
                        max_digits=16,
                        verbose_name="call-out cost",
                    ),
                ),
                (
                    "departure_minutes",
                    fleet.models.fields.CountField(
                        default=45,
                        help_text="Minutes after the start. The window's own orders must be picked by then.",
                        verbose_name="trucks leave",
                    ),
                ),
                (
                    "cut_off_minutes",
                    fleet.models.fields.CountField(
                        default=60,
                        help_text="Minutes before the start. After that only a supervisor can add or change its orders.",
                        verbose_name="order cut-off",
                    ),
                ),
            ],
            options={
                "verbose_name": "weekly time window",
                "verbose_name_plural": "weekly time windows",
                "ordering": ["weekday", "start"],
                "constraints": [
                    models.UniqueConstraint(fields=("weekday", "start"), name="one_weekly_window_per_start"),
                    models.CheckConstraint(
                        condition=models.Q(
                            ("end__gt", models.F("start")), ("end", datetime.time(0, 0)), _connector="OR"
                        ),
                        name="weekly_window_ends_after_start",
                        violation_error_message="The end must come after the start. For midnight, give 00:00.",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="WindowException",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "dry_capacity",
                    fleet.models.fields.CountField(blank=True, null=True, verbose_name="dry capacity"),
                ),
                (
                    "dry_pickers",
                    fleet.models.fields.CountField(blank=True, null=True, verbose_name="dry pickers"),
                ),
                (
                    "dry_boxes_per_picker",
                    fleet.models.fields.CountField(
                        blank=True, null=True, verbose_name="dry boxes per picker"
                    ),
                ),
                (
                    "dry_cost",
                    fleet.models.fields.AmountField(
                        blank=True, decimal_places=6, max_digits=16, null=True, verbose_name="dry € per box"
                    ),
                ),
                (
                    "dry_wage",
                    fleet.models.fields.AmountField(
                        blank=True, decimal_places=6, max_digits=16, null=True, verbose_name="dry € per hour"
                    ),
                ),
                (
                    "fresh_capacity",
                    fleet.models.fields.CountField(blank=True, null=True, verbose_name="fresh capacity"),
                ),
                (
                    "fresh_pickers",
                    fleet.models.fields.CountField(blank=True, null=True, verbose_name="fresh pickers"),
                ),
                (
                    "fresh_boxes_per_picker",
                    fleet.models.fields.CountField(
                        blank=True, null=True, verbose_name="fresh boxes per picker"
                    ),
                ),
                (
                    "fresh_cost",
                    fleet.models.fields.AmountField(
                        blank=True, decimal_places=6, max_digits=16, null=True, verbose_name="fresh € per box"
                    ),
                ),
                (
                    "fresh_wage",
                    fleet.models.fields.AmountField(
                        blank=True,
                        decimal_places=6,
                        max_digits=16,
                        null=True,
                        verbose_name="fresh € per hour",
                    ),
                ),
                (
                    "frozen_capacity",
                    fleet.models.fields.CountField(blank=True, null=True, verbose_name="frozen capacity"),
                ),
                (
                    "frozen_pickers",
                    fleet.models.fields.CountField(blank=True, null=True, verbose_name="frozen pickers"),
                ),
                (
                    "frozen_boxes_per_picker",
                    fleet.models.fields.CountField(
                        blank=True, null=True, verbose_name="frozen boxes per picker"
                    ),
                ),
                (
                    "frozen_cost",
                    fleet.models.fields.AmountField(
                        blank=True,
                        decimal_places=6,
                        max_digits=16,
                        null=True,
                        verbose_name="frozen € per box",
                    ),
                ),
                (
                    "frozen_wage",
                    fleet.models.fields.AmountField(
                        blank=True,
                        decimal_places=6,
                        max_digits=16,
                        null=True,
                        verbose_name="frozen € per hour",
                    ),
                ),
                (
                    "date",
                    models.DateField(validators=[fleet.models.fields.validate_day], verbose_name="date"),
                ),
                (
                    "start",
                    fleet.models.fields.ClockField(
                        blank=True,
                        help_text="Leave empty for all of the day's windows.",
                        null=True,
                        verbose_name="start",
                    ),
                ),
                (
                    "end",
                    fleet.models.fields.ClockField(
                        blank=True,
                        help_text="Only for an extra window, or one on a closed day.",
                        null=True,
                        verbose_name="end",
                    ),
                ),
                (
                    "is_closed",
                    models.BooleanField(
                        default=False,
                        help_text="No picking, no deliveries and no new orders.",
                        verbose_name="closed",
                    ),
                ),
                ("reason", models.CharField(blank=True, max_length=200, verbose_name="reason")),
                (
                    "availability_cost",
                    fleet.models.fields.AmountField(
                        blank=True,
                        decimal_places=6,
                        help_text="€ for each area that picks in this window. Counted only when hiring the fewest.",
                        max_digits=16,
                        null=True,
                        verbose_name="call-out cost",
                    ),
                ),
                (
                    "departure_minutes",
                    fleet.models.fields.CountField(
                        blank=True,
                        help_text="Minutes after the start. The window's own orders must be picked by then.",
                        null=True,
                        verbose_name="trucks leave",
                    ),
                ),
                (
                    "cut_off_minutes",
                    fleet.models.fields.CountField(
                        blank=True,
                        help_text="Minutes before the start. After that only a supervisor can add or change its orders.",
                        null=True,
                        verbose_name="order cut-off",
                    ),
                ),
            ],
            options={
                "verbose_name": "window exception",
                "verbose_name_plural": "window exceptions",
                "ordering": ["-date", "start"],
                "constraints": [
                    models.UniqueConstraint(fields=("date", "start"), name="one_exception_per_window"),
                    models.UniqueConstraint(
                        condition=models.Q(("start", None)),
                        fields=("date",),
                        name="one_exception_per_day",
                        violation_error_message="This day already has an exception for all of its windows.",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("end", None), ("start__isnull", False), _connector="OR"),
                        name="exception_end_needs_start",
                        violation_error_message="An end needs a start.",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            ("end__gt", models.F("start")), ("end", datetime.time(0, 0)), _connector="OR"
                        ),
                        name="window_exception_ends_after_start",
                        violation_error_message="The end must come after the start. For midnight, give 00:00.",
                    ),
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="user",
            constraint=models.CheckConstraint(
                condition=models.Q(("role__in", ["admin", "supervisor", "picker", "driver", "shop"])),
                name="user_has_a_role",
            ),
        ),
        migrations.AddConstraint(
            model_name="user",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("area__in", ["dry", "fresh", "frozen"]), ("role", "picker")),
                    models.Q(models.Q(("role", "picker"), _negated=True), ("area", "")),
                    _connector="OR",
                ),
                name="pickers_alone_have_an_area",
                violation_error_message="A picker needs an area. For other roles, leave it empty.",
            ),
        ),
        migrations.AddConstraint(
            model_name="truck",
            constraint=models.UniqueConstraint(
                django.db.models.functions.text.Lower("code"),
                name="truck_code",
                violation_error_message="Another truck has this code.",
            ),
        ),
        migrations.AddConstraint(
            model_name="truck",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("box_cost__gte", 0),
                    ("hire_per_day__gte", 0),
                    ("home_charge__gte", 0),
                    ("km_cost__gte", 0),
                    ("pickup_charge__gte", 0),
                ),
                name="truck_tariffs",
            ),
        ),
        migrations.AddConstraint(
            model_name="driverterm",
            constraint=models.UniqueConstraint(
                condition=models.Q(("until", None)), fields=("truck",), name="one_driver_at_a_time"
            ),
        ),
        migrations.AddConstraint(
            model_name="truckexception",
            constraint=models.CheckConstraint(
                condition=models.Q(("last_day__gte", models.F("first_day"))),
                name="truck_exception_days",
                violation_error_message="The last day cannot come before the first.",
            ),
        ),
        migrations.AddConstraint(
            model_name="truckexception",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("end__gt", models.F("start")), ("end", datetime.time(0, 0)), _connector="OR"
                ),
                name="truck_exception_ends_after_start",
                violation_error_message="The end must come after the start. For midnight, give 00:00.",
            ),
        ),
        migrations.AddConstraint(
            model_name="truckshift",
            constraint=models.UniqueConstraint(
                fields=("truck", "weekday", "start"), name="one_shift_per_start"
            ),
        ),
        migrations.AddConstraint(
            model_name="truckshift",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("end__gt", models.F("start")), ("end", datetime.time(0, 0)), _connector="OR"
                ),
                name="shift_ends_after_start",
                violation_error_message="The end must come after the start. For midnight, give 00:00.",
            ),
        ),
    ]
