"""A week of the paper's size, with invented people, in a town laid out around Vigo."""

import math
from decimal import Decimal
from random import Random

from django.db import transaction

from fleet import clock
from fleet.accounts import Login, add_user
from fleet.errors import Refused
from fleet.models import Area, Postcode, Region, Role, Truck, User, WeeklyWindow, lock_planning
from orders.models import Mode, Order
from planning.optimizer.synthetic import PAPER_WEEK, generate
from planning.services.problem_loading import load_problem

_WAREHOUSE = (42.21, -8.66)
_KM_PER_DEGREE = 111.0
_FIRST_POSTCODE = 36201
_BOXES_PER_PICKER = {Area.DRY: 15, Area.FRESH: 8, Area.FROZEN: 10}
_REGIONS = [
    "Areal",
    "Bouzas",
    "Castrelos",
    "Coia",
    "Lavadores",
    "Navia",
    "Porto",
    "Sárdoma",
    "Teis",
    "Valadares",
]
_GIVEN_NAMES = [
    "Alba",
    "Brais",
    "Carme",
    "Diego",
    "Elena",
    "Hugo",
    "Iria",
    "Jorge",
    "Lucía",
    "Martín",
    "Noa",
    "Xoán",
]
_SURNAMES = [
    "Abal",
    "Barreiro",
    "Costas",
    "Domínguez",
    "Freire",
    "Lago",
    "Míguez",
    "Otero",
    "Piñeiro",
    "Rial",
    "Vidal",
]
_STREETS = [
    "Rúa da Fonte",
    "Rúa do Muíño",
    "Avenida do Parque",
    "Camiño da Veiga",
    "Praza da Feira",
    "Rúa dos Pinos",
]
_NOTES = [
    "Third floor, no lift",
    "Call on arrival",
    "Leave with the porter",
    "The gate is at the back",
    *[""] * 16,
]


def is_empty() -> bool:
    return not any(kind.objects.exists() for kind in (Order, Truck, Region, WeeklyWindow))


@transaction.atomic
def load_demo() -> list[Login]:
    lock_planning()
    if not is_empty():
        raise Refused("The demo needs an empty database. Set CRATEPLAN_DATA_DIR to a new folder.")
    load_problem(generate(PAPER_WEEK, first_day=clock.tomorrow()), clock.tomorrow())
    _staff_the_windows()
    _name_places_and_people(Random(0))
    people = [
        ("admin", Role.ADMIN, "", ""),
        ("supervisor", Role.SUPERVISOR, "", ""),
        ("shop", Role.SHOP, "", ""),
    ]
    people += [(f"picker-{area}", Role.PICKER, area, "") for area in Area.values]
    people += [(f"driver-{truck.code.lower()}", Role.DRIVER, "", truck.code) for truck in Truck.objects.all()]
    taken = set(User.objects.values_list("username", flat=True))
    return [
        add_user(name, role, area=area, truck_code=truck)
        for name, role, area, truck in people
        if name not in taken
    ]


def _staff_the_windows() -> None:
    for window in WeeklyWindow.objects.all():
        for area, terms in window.terms().items():
            pace = _BOXES_PER_PICKER[area]
            given = {
                "capacity": None,
                "pickers": math.ceil((terms.capacity or 0) / pace),
                "boxes_per_picker": pace,
                "cost": None,
                "wage": (terms.cost or Decimal(0)) * pace * 60 / len(window.minutes),
            }
            for term, value in given.items():
                setattr(window, f"{area}_{term}", value)
        window.save()


def _name_places_and_people(random: Random) -> None:
    orders = []
    for index, (region, name) in enumerate(zip(Region.objects.all(), _REGIONS, strict=True)):
        region.name, region.store = (
            name,
            f"Supermercado {name}, {random.choice(_STREETS)} {random.randint(1, 40)}",
        )
        postcode = Postcode.objects.create(region=region, code=str(_FIRST_POSTCODE + index)).code
        # Inland: the sea lies to the west.
        store = _towards(_WAREHOUSE, float(region.round_trip_km) / 2.6, math.pi * index / (len(_REGIONS) - 1))
        region.store_latitude, region.store_longitude = store
        region.save()
        for order in region.orders.all():
            order.customer = f"{random.choice(_GIVEN_NAMES)} {random.choice(_SURNAMES)}"
            order.phone = (
                f"+34 555 {random.randint(0, 999):03} {random.randint(0, 999):03}"  # No such prefix.
            )
            if order.mode == Mode.HOME:
                order.address, order.postcode = (
                    f"{random.choice(_STREETS)} {random.randint(1, 120)}",
                    postcode,
                )
                order.notes = random.choice(_NOTES)
                km = float(region.radius_km) * random.uniform(0.2, 1.5)
                order.latitude, order.longitude = _towards(store, km, random.uniform(0, math.tau))
            orders.append(order)
    details = ["customer", "phone", "address", "postcode", "notes", "latitude", "longitude"]
    Order.objects.bulk_create(orders, update_conflicts=True, unique_fields=["id"], update_fields=details)


def _towards(origin: tuple[float, float], km: float, bearing: float) -> tuple[float, float]:
    north, east = km * math.cos(bearing) / _KM_PER_DEGREE, km * math.sin(bearing) / _KM_PER_DEGREE
    return round(origin[0] + north, 5), round(origin[1] + east / math.cos(math.radians(origin[0])), 5)
