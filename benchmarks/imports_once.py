"""Imports one generated order file, in a process and a data folder of its own."""

import json
import sys
import time
from collections.abc import Iterator
from datetime import time as time_of_day
from datetime import timedelta
from io import BytesIO
from random import Random
from typing import Any

from benchmarks.scratch_site import scratch_site

_HOURS = range(9, 21, 2)
_REGIONS = [f"R{number:02}" for number in range(1, 11)]
_COLUMNS = ["order", "date", "window", "region", "mode", "dry", "fresh", "frozen"]
_COLUMNS += ["customer", "address", "phone", "notes"]
_PICKING = {f"{area}_{term}": 1 for area in ("dry", "fresh", "frozen") for term in ("capacity", "cost")}


def _rows(count: int, seed: int) -> Iterator[list[object]]:
    from fleet import clock

    random, first_day = Random(seed), clock.tomorrow() + timedelta(days=1)
    for number in random.sample(range(count), count):
        day, hour = first_day + timedelta(days=random.randrange(7)), random.choice(_HOURS)
        yield [
            *(f"W-{number:06}", day, f"{hour:02}:00-{hour + 2}:00", random.choice(_REGIONS)),
            *(random.choice(["home", "collect", "drive"]), random.randint(1, 6), random.randint(0, 3)),
            *(random.randint(0, 2), f"Cliente Núñez {number}", f"Calle Real {number}, 2A"),
            *(f"+34 6{number:08}", random.choice(["", "", "Ring the bell"])),
        ]


def _set_up() -> None:
    from django.core.management import call_command

    from fleet.models import Region, WeeklyWindow

    call_command("migrate", verbosity=0)
    Region.objects.bulk_create(Region(code=code, round_trip_km=20, radius_km=2) for code in _REGIONS)
    WeeklyWindow.objects.bulk_create(
        WeeklyWindow(weekday=weekday, start=time_of_day(hour), end=time_of_day(hour + 2), **_PICKING)
        for weekday in range(7)
        for hour in _HOURS
    )


def _measure(count: int, repeats: int, seed: int) -> dict[str, float]:
    from django.db import connection, transaction

    from fleet.models import AuditEntry
    from fleet.models.rules import planning_locked
    from fleet.sheets.writing import to_csv
    from orders.importing.service import import_orders
    from orders.models import Order

    def take_orders_out() -> list[Order]:
        fields = [field.attname for field in Order._meta.concrete_fields if not field.primary_key]
        orders = [Order(**values) for values in Order.objects.order_by("id").values(*fields)]
        if len(orders) != count:
            sys.exit(f"{len(orders)} of {count} orders were stored")
        with connection.cursor() as cursor:
            for model in (Order, AuditEntry):
                cursor.execute(f"DELETE FROM {model._meta.db_table}")
        return orders

    def note_the_lock(**signal: Any) -> None:
        locked_at.append(time.perf_counter())

    locked_at: list[float] = []
    planning_locked.connect(note_the_lock)
    import_orders(BytesIO(to_csv([_COLUMNS, *_rows(1, seed)])), dry_run=True)  # Loads pandas.
    data, rounds = to_csv([_COLUMNS, *_rows(count, seed)]), []
    for _ in range(repeats):
        started = time.perf_counter()
        import_orders(BytesIO(data))
        imported = time.perf_counter()
        orders = take_orders_out()
        bare_started = time.perf_counter()
        with transaction.atomic():
            Order.objects.bulk_create(orders)
        rounds.append((imported - started, imported - locked_at[-1], time.perf_counter() - bare_started))
        take_orders_out()
    return dict(zip(("import", "lock", "bulk_create"), map(min, zip(*rounds, strict=True)), strict=True))


if __name__ == "__main__":
    with scratch_site():
        _set_up()
        print(json.dumps(_measure(*map(int, sys.argv[1:]))))
