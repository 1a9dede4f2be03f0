"""One region a row. A region may also be repeated, with a postcode in each row."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from fleet import audit
from fleet.models import Postcode, Region
from fleet.set_up.columns import fill, names, written
from fleet.set_up.kind import Kind, Tally, by_code
from fleet.sheets import cells
from fleet.sheets.findings import BadValue, Findings
from fleet.sheets.reading import Row

_FIELDS = (
    *("name", "round_trip_km", "radius_km", "wiggle_factor"),
    *("store", "store_latitude", "store_longitude", "is_active"),
)
_LONGEST_POSTCODE = 12
_RUN_OF_POSTCODES = re.compile(r"[0-9]{4,6}(?:[ ./|]+[0-9]{4,6})+")


class _Listed(NamedTuple):
    region: Region
    differs: bool
    postcodes: dict[str, Row] | None  # None: the file has no column for them.


class Regions(Kind):
    model = Region
    title = gettext_lazy("Regions")
    removal = gettext_lazy("Close the regions that the file does not list")
    required = ("code", "round_trip_km", "radius_km")
    columns = names(
        code="region code, region, código, código región, región, zone, zona, id",
        name="region name, nombre, description, descripción",
        round_trip_km="round trip, round trip distance, km round trip, ida y vuelta, "
        "ida y vuelta km, km ida y vuelta",
        radius_km="radius, radio, radio km",
        wiggle_factor="wiggle, detour factor, factor de rodeo, rodeo, factor de desvío, sinuosidad, "
        "factor de sinuosidad",
        store="store address, shop, tienda, dirección de la tienda, dirección tienda",
        store_latitude="store's latitude, latitude, lat, latitud, latitud de la tienda, latitud tienda",
        store_longitude="store's longitude, longitude, lon, lng, longitud, longitud de la tienda, "
        "longitud tienda",
        is_active="active, takes orders, activa, activo, acepta pedidos, admite pedidos",
        postcodes="postcode, postal codes, postal code, zip codes, zip code, zip, códigos postales, "
        "código postal, cp",
    )
    examples = (
        {"code": "R01", "name": "Harbour", "round_trip_km": 18, "radius_km": 2.5, "wiggle_factor": 1.3}
        | {"store": "Quay Street 1", "store_latitude": 42.2406, "store_longitude": -8.7207}
        | {"postcodes": "36201, 36202"},
        {"code": "R02", "name": "Hills", "round_trip_km": 42, "radius_km": 4, "postcodes": "36400"},
    )

    def stored_rows(self) -> Iterator[list[object]]:
        for region in Region.objects.prefetch_related("postcodes"):
            yield [region.code, *written(region, _FIELDS), ", ".join(sorted(_postcodes_of(region)))]

    def store(self, rows: list[Row], findings: Findings, *, replace: bool) -> Tally:
        others = {region.code.casefold(): region for region in Region.objects.prefetch_related("postcodes")}
        listed = [
            _read(others.pop(code.casefold(), Region(code=code)), group)
            for code, group in by_code(rows, Region, may_differ="postcodes")
        ]
        _check_postcodes(listed, [] if replace else list(others.values()), findings)
        findings.refuse_if_faulty()

        tally, postcodes = Tally(), {}
        for region, differs, given in listed:
            is_new = region.pk is None
            if differs or is_new:
                region.save()
            if given is not None and set(given) != _postcodes_of(region):
                postcodes[region], differs = set(given), True
            tally.count(is_new=is_new, differs=differs)
        claimed = set().union(*postcodes.values())
        for region in others.values() if replace else ():
            if claimed & _postcodes_of(region):
                postcodes[region] = _postcodes_of(region) - claimed
            tally.removed += region.is_active
            region.is_active = False
            region.save()
        _store_postcodes(postcodes)
        return tally


def _postcodes_of(region: Region) -> set[str]:
    return {postcode.code for postcode in region.postcodes.all()}


def _read(region: Region, rows: list[Row]) -> _Listed:
    row, faults = rows[0], len(rows[0].findings.faults)
    if differs := fill(region, row, _FIELDS):
        is_sound = len(row.findings.faults) == faults
        if region.wiggle_factor < 1:
            row.report(
                "wiggle_factor", _("No road is shorter than a straight line. Give 1 or more, like 1.3.")
            )
        if is_sound and (region.store_latitude is None) != (region.store_longitude is None):
            lacking = "store_latitude" if region.store_latitude is None else "store_longitude"
            row.report(lacking, _("Give both the store's latitude and its longitude, or neither."))
    if "postcodes" not in row.texts:
        return _Listed(region, differs, None)
    return _Listed(region, differs, {c: each for each in rows for c in each.read("postcodes", _split) or ()})


def _split(text: str) -> list[str]:
    codes = []
    for entry in map(str.strip, re.split(r"[,;\n]", cells.read_code(text))):
        if _RUN_OF_POSTCODES.fullmatch(entry):
            # A spreadsheet with decimal commas makes 36201.3621 of 36201,36210.
            if len(set(map(len, run := re.findall("[0-9]+", entry)))) > 1:
                raise BadValue(_("Put a comma and a space between postcodes, and check their digits."))
            codes += run
        elif len(code := "".join(entry.split()).upper()) > _LONGEST_POSTCODE:
            raise BadValue(_("%(code)s is too long. Is a comma missing?") % {"code": code[:30]})
        elif code.strip("-"):
            codes.append(code)
    return codes


def _check_postcodes(listed: list[_Listed], staying: list[Region], findings: Findings) -> None:
    owners = {code: region for region in staying for code in _postcodes_of(region)}
    given = [
        (code, row, region) for region, _, postcodes in listed for code, row in (postcodes or {}).items()
    ]
    for code, row, region in given:
        if (owner := owners.setdefault(code, region)) is not region:
            row.report("postcodes", _("%(code)s belongs to %(region)s.") % {"code": code, "region": owner})
    if any(re.fullmatch("[0-9]{5}", code) for code in owners):
        short = {row.place for code, row, _region in given if re.fullmatch("[0-9]{4}", code)}
        if short:
            findings.notice(_("a postcode has four digits. Has it lost a leading zero?"), *sorted(short))


def _store_postcodes(postcodes: dict[Region, set[str]]) -> None:
    for region, codes in postcodes.items():
        before, after = (", ".join(sorted(each)) for each in (_postcodes_of(region), codes))
        audit.record(region, "changed", {"postcodes": (before, after)})
    Postcode.objects.filter(region__in=list(postcodes)).delete()  # All first: one may move to another region.
    Postcode.objects.bulk_create(
        Postcode(region=region, code=code) for region, codes in postcodes.items() for code in codes
    )
