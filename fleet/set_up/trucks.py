"""One truck a row, with a column of shifts for each weekday."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from fleet.models import Role, Truck, User, Weekday
from fleet.set_up.columns import fill, names, written
from fleet.set_up.kind import Kind, Tally, by_code
from fleet.set_up.shifts import Shift, read_shifts, write_shifts
from fleet.sheets.calendar_words import WEEKDAYS
from fleet.sheets.findings import BadValue, Findings
from fleet.sheets.reading import Row
from fleet.truck_schedule import compartments

_FIELDS = (
    *("name", "dry_capacity", "fresh_capacity", "frozen_capacity"),
    *("km_cost", "box_cost", "home_charge", "pickup_charge", "hire_per_day", "joined", "is_active"),
)
_DAYS = {day.name.lower(): day.value for day in Weekday}

Week = dict[int, list[Shift]]


class _Listed(NamedTuple):
    truck: Truck
    row: Row
    differs: bool
    driver: User | None
    week: Week


class Trucks(Kind):
    model = Truck
    title = gettext_lazy("Trucks")
    removal = gettext_lazy("Retire the trucks that the file does not list")
    required = ("code", "dry_capacity", "fresh_capacity", "frozen_capacity", "km_cost")
    columns = names(
        code="truck code, truck, vehicle, código, camión, vehículo, furgoneta, id",
        name="name or plate, plate, number plate, nombre, matrícula, nombre o matrícula",
        dry_capacity="dry, dry boxes, ambient, seco, secos, cajas de seco, cajas secas, capacidad seco",
        fresh_capacity="fresh, fresh boxes, chilled, fresco, frescos, refrigerado, cajas de fresco, "
        "cajas frescas, capacidad fresco",
        frozen_capacity="frozen, frozen boxes, congelado, congelados, cajas de congelado, "
        "cajas congeladas, capacidad congelado",
        km_cost="€ per km, cost per km, € km, cost km, € por km, coste por km, coste km, "
        "precio por km, precio km",
        box_cost="€ per box, cost per box, € box, € por caja, € caja, coste por caja, coste caja",
        home_charge="€ per home order, € por pedido a domicilio, cargo a domicilio, "
        "cargo domicilio, tarifa domicilio",
        pickup_charge="€ per store order, store charge, € por pedido en tienda, cargo por recogida, "
        "cargo recogida, tarifa recogida",
        hire_per_day="€ hire per day, daily hire, hire, alquiler por día, alquiler al día, "
        "alquiler diario, alquiler",
        joined="in service since, since, en servicio desde, desde, fecha de alta, alta",
        is_active="active, in the fleet, activo, en la flota",
        driver="conductor, conductora, chófer, repartidor",
    ) | {name: [name, *(word for word, day in WEEKDAYS.items() if day == n)] for name, n in _DAYS.items()}
    examples = (
        {"code": "T01", "name": "Large van", "dry_capacity": 60, "fresh_capacity": 30, "frozen_capacity": 20}
        | {"km_cost": 0.9, "box_cost": 0.2, "home_charge": 2, "pickup_charge": 1, "hire_per_day": 40}
        | dict.fromkeys(_DAYS, "all day"),
        {"code": "T02", "name": "Small van", "dry_capacity": 30, "fresh_capacity": 15, "frozen_capacity": 10}
        | {"km_cost": 0.7, "box_cost": 0.2, "home_charge": 2, "pickup_charge": 1, "hire_per_day": 25}
        | dict.fromkeys(list(_DAYS)[:5], "09:00-13:00, 17:00-21:00")
        | {"saturday": "09:00-13:00"},
    )

    def stored_rows(self) -> Iterator[list[object]]:
        for truck in Truck.objects.select_related("driver").prefetch_related("shifts"):
            driver = truck.driver.username if truck.driver else ""
            yield [truck.code, *written(truck, _FIELDS), driver, *map(write_shifts, _week_of(truck).values())]

    def store(self, rows: list[Row], findings: Findings, *, replace: bool) -> Tally:
        stored = list(Truck.objects.select_related("driver").prefetch_related("shifts"))
        others = {truck.code.casefold(): truck for truck in stored}
        drivers = {user.username: user for user in User.objects.filter(role=Role.DRIVER)}
        listed = [
            _read(others.pop(code.casefold(), Truck(code=code)), group[0], drivers)
            for code, group in by_code(rows, Truck)
        ]
        taken = _check_drivers(listed, [] if replace else list(others.values()))
        findings.refuse_if_faulty()

        tally = Tally()
        losing = [t for t in stored if t.driver and taken.get(t.driver, t) is not t]
        for truck in losing:  # First, so that two trucks can swap drivers.
            truck.driver = None
            truck.save(update_fields=["driver"])
        for truck, _row, differs, driver, week in listed:
            is_new, differs = truck.pk is None, differs or truck.driver != driver or truck in losing
            if differs or is_new:
                truck.driver = driver
                truck.save()
            tally.count(is_new=is_new, differs=_store_week(truck, week) or differs)
        for truck in others.values() if replace else ():
            tally.removed += truck.is_active
            truck.is_active = False
            truck.save()
        return tally


def _week_of(truck: Truck) -> Week:
    shifts = truck.shifts.all() if truck.pk else []
    return {day: [Shift.of(shift) for shift in shifts if shift.weekday == day] for day in Weekday.values}


def _read(truck: Truck, row: Row, drivers: dict[str, User]) -> _Listed:
    def read_driver(name: str) -> User | None:
        if truck.driver and name == truck.driver.username:
            return truck.driver
        alike = [user for known, user in drivers.items() if known.casefold() == name.casefold()]
        if name and name not in drivers and len(alike) != 1:
            raise BadValue(_("No driver has this login. Add them under Users first, or leave this empty."))
        return drivers.get(name) or next(iter(alike), None)

    differs = fill(truck, row, _FIELDS)
    if differs and compartments(truck) == (0, 0, 0):
        row.report("dry_capacity", _("A truck needs room in at least one compartment."))
    driver = row.read("driver", read_driver) if "driver" in row.texts else truck.driver
    given = {day: row.read(name, read_shifts) for name, day in _DAYS.items() if name in row.texts}
    week = _week_of(truck) | {day: shifts or [] for day, shifts in given.items()}
    said_off = [name for name in _DAYS if row.texts.get(name)]
    if said_off and None not in given.values() and not any(week.values()):
        remedy = _("A truck without any shift is always on the road. Give it a shift, or retire it.")
        row.report(said_off[0], remedy)
    return _Listed(truck, row, differs, driver, week)


def _check_drivers(listed: list[_Listed], staying: list[Truck]) -> dict[User, Truck]:
    taken = {truck.driver: truck for truck in staying if truck.driver}
    for each in listed:
        if each.driver and (other := taken.setdefault(each.driver, each.truck)) is not each.truck:
            each.row.report(
                "driver", _("They drive %(truck)s. Take them off that truck first.") % {"truck": other}
            )
    return taken


def _store_week(truck: Truck, week: Week) -> bool:
    before = _week_of(truck)
    for shift in truck.shifts.all():
        if Shift.of(shift) not in week[shift.weekday]:
            shift.delete()
    for day, shifts in week.items():
        for added in (shift for shift in shifts if shift not in before[day]):
            truck.shifts.create(weekday=day, **added._asdict())
    return before != week
