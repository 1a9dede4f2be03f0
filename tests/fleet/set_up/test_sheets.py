import re
from datetime import date, time
from decimal import Decimal
from io import BytesIO
from pathlib import Path
from random import Random

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from fleet.errors import Refused
from fleet.models import AuditEntry, PlanningRules, Postcode, Region, Truck, TruckShift, WeeklyWindow
from fleet.set_up.kind import Tally
from fleet.set_up.views import KINDS
from fleet.set_up.weekdays import read_weekdays
from fleet.sheets.findings import FaultyFile
from fleet.sheets.writing import to_csv, to_xlsx
from tests import factories

pytestmark = pytest.mark.django_db

REGIONS = "code,round_trip_km,radius_km,postcodes\n"
TRUCKS = "code,dry,fresh,frozen,km_cost,driver,monday,tuesday\n"
CAPACITIES = "weekday,window,dry,fresh,frozen,dry cost,fresh cost,frozen cost\n"


def take(kind, text, encoding="utf-8", **options):
    return KINDS[kind].take(BytesIO(text.encode(encoding)), **options)[0]


def faults(kind, text):
    before = everything()
    with pytest.raises(FaultyFile) as refusal:
        take(kind, text)
    assert everything() == before
    return [(fault.place.row, fault.column) for fault in refusal.value.faults]


def everything():
    """Without ids, so that two databases compare."""

    def rows(model, *related):
        names = [field.name for field in model._meta.fields if field.name not in ("id", "region", "truck")]
        return list(model.objects.order_by(*related, *model._meta.ordering).values_list(*related, *names))

    related = [rows(Postcode, "region__code"), rows(TruckShift, "truck__code")]
    return [rows(Region), rows(Truck), rows(WeeklyWindow), *related]


@pytest.mark.parametrize("write", [to_csv, lambda rows: to_xlsx({"Sheet": rows})], ids=["csv", "xlsx"])
def test_exports_read_back_unchanged_and_fill_an_empty_database(write):
    awkward = {"name": "=1+1", "store": 'Rúa "do" Mar, 4', "store_latitude": 42.123, "store_longitude": -8.0}
    region = factories.region("007", round_trip_km="1.125", is_active=False, **awkward)
    Postcode.objects.bulk_create(Postcode(region=region, code=code) for code in ("08001", "SW1A1AA"))
    Postcode.objects.create(region=factories.region("Total", round_trip_km=1000), code="01234")
    truck = factories.truck("+1", hire_per_day="33.333333", driver=factories.user("driver"), is_active=False)
    truck.shifts.create(weekday=0)
    truck.shifts.create(weekday=6, start=time(9), end=time(13), frozen_capacity=0)
    truck.shifts.create(weekday=6, start=time(22), end=time(0))
    factories.truck("always", dry_capacity=1200)
    factories.weekly_window(1, time(22), time(0), cut_off_minutes=0, availability_cost=6)
    by_pickers = {"dry_pickers": 4, "dry_boxes_per_picker": 15, "dry_wage": 12}
    factories.weekly_window(1, time(0), time(2), dry_capacity=None, dry_cost=None, **by_pickers)
    before, entries = everything(), AuditEntry.objects.count()
    files = {kind: write(kind.export()) for kind in KINDS.values()}

    assert [kind.take(BytesIO(file)) for kind, file in files.items()] == [(Tally(unchanged=2), [])] * 3
    assert (everything(), AuditEntry.objects.count()) == (before, entries)
    for model in (Region, Truck, WeeklyWindow):
        model.objects.all().delete()
    assert [kind.take(BytesIO(file))[0] for kind, file in files.items()] == [Tally(new=2)] * 3
    assert everything() == before


def test_files_from_a_spanish_spreadsheet():
    regions = (
        "Zonas de reparto;;;\r\n\r\nRadio (km);CÓDIGO;Ida y vuelta (km);Códigos postales\r\n"
        "2,5; Norte ;18 km;36201 36202\r\n2,5;norte;18 km;36203\r\n"
    )
    trucks = (
        "Camión;Seco;Fresco;Congelado;€/km;Desde;Lunes;Sáb.;Domingo\r\n"
        "C1;30;12;;0,90 €;14/03/2030;de 9 a 13 y 17-21;todo el día;libre\r\n"
    )
    capacities = (
        "Día;Desde;Hasta;Capacidad seco;Coste seco;Preparadores fresco;Fresco cajas por preparador;"
        "Fresco €/hora;Congelados\r\nlunes a viernes;9:00;11:00;70;1,5;4;15;12;0\r\n"
    )
    for kind, text in {"regions": regions, "trucks": trucks, "capacities": capacities}.items():
        take(kind, text, "cp1252")
    region, truck = Region.objects.get(), Truck.objects.get()
    assert (region.code, region.round_trip_km, region.radius_km) == ("Norte", 18, Decimal("2.5"))
    assert [str(postcode) for postcode in region.postcodes.all()] == ["36201", "36202", "36203"]
    assert (truck.frozen_capacity, truck.km_cost, truck.joined) == (0, Decimal("0.9"), date(2030, 3, 14))
    assert list(map(str, truck.shifts.all())) == [
        "Monday 09:00–13:00",
        "Monday 17:00–21:00",
        "Saturday 00:00–00:00",
    ]
    assert [window.weekday for window in WeeklyWindow.objects.all()] == [0, 1, 2, 3, 4]
    pickings = [terms.resolve(120)[:2] for terms in WeeklyWindow.objects.last().terms().values()]
    assert pickings == [(70, Decimal("1.5")), (60, Decimal("1.6")), (0, 0)]


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("Mon-Wed, Sat", [0, 1, 2, 5]),
        ("sábado y domingo", [5, 6]),
        ("Sat to Mon", [0, 5, 6]),
        ("de lunes a martes", [0, 1]),
    ],
)
def test_a_row_may_stand_for_several_weekdays(text, days):
    assert read_weekdays(text) == days


def test_every_fault_of_a_region_file_is_named():
    Postcode.objects.create(region=factories.region("old"), code="11111")
    rows = ["A,10,2,", "B,far,-1,", ",10,,", "a,11,2,", "C,1.200,2,11111", "D,1e999,2,36201.3621"]
    assert faults("regions", REGIONS + "\n".join(rows)) == [
        *((3, "round_trip_km"), (3, "radius_km"), (4, "code"), (4, "radius_km"), (5, "code")),
        *((6, "round_trip_km"), (6, "postcodes"), (7, "round_trip_km"), (7, "postcodes")),
    ]
    header = "code,round trip,radius,wiggle,lat,lon\n"
    assert faults("regions", f"{header}A,1,1,0.3,42,\nB,1,1,,91,0") == [(2, "wiggle"), (2, "lon"), (3, "lat")]


def test_every_fault_of_a_truck_file_is_named():
    factories.truck("old", driver=factories.user("driver", username="ana"))
    rows = ["A,0,0,0,1,,,", "B,1.5,1,1,,bob,9,15-9", "C,1,1,1,1,Ana,9-11 (1/2),", "D,1,1,1,1,,off,off"]
    assert faults("trucks", TRUCKS + "\n".join(rows)) == [
        *((2, "dry"), (3, "dry"), (3, "km_cost"), (3, "driver"), (3, "monday"), (3, "tuesday")),
        *((4, "monday"), (4, "driver"), (5, "monday")),
    ]
    assert faults("trucks", "code,dry,fresh,frozen,km_cost,joined\nA,1,1,1,1,03/04/2030") == [(2, "joined")]


def test_every_fault_of_a_capacity_file_is_named():
    factories.weekly_window(6, time(9), time(11))
    good = "5,5,5,1,1,1"
    rows = [f"Mon-Fri,9-11,{good}", f"Mon-Fri,10-12,{good}", "1,9:00,x,5,5,1,1,1", "Sat,9-11,5,5,,1,,1"]
    rows += [f"Sun,10-12,{good}", f"Mon,9-10,{good}", f"Sat,15:00-15:30,{good}"]
    assert faults("capacities", CAPACITIES + "\n".join(rows)) == [
        *((3, "window"), (4, "weekday"), (4, "window"), (4, "dry"), (5, "fresh"), (5, "frozen")),
        *((6, "window"), (7, "window"), (8, "departure_minutes")),
    ]


def test_what_a_file_leaves_out_stays_unless_it_replaces_all(warehouse):
    Region.objects.update(store="Quay 1")
    files = {
        "regions": f"{REGIONS}r01,25,2,",
        "trucks": f"{TRUCKS}T01,21,10,10,1,,,",
        "capacities": "weekday,window,dry\nMonday,09:00-11:00,31",
    }
    stamp = PlanningRules.current().set_up_stamp
    assert [take(kind, text) for kind, text in files.items()] == [Tally(changed=1)] * 3
    assert (Region.objects.first().store, WeeklyWindow.objects.first().fresh_capacity) == ("Quay 1", 30)
    assert PlanningRules.current().set_up_stamp != stamp
    changed = AuditEntry.objects.filter(action="changed").order_by("id")
    assert [list(entry.changes) for entry in changed] == [
        ["round_trip_km"],
        ["dry_capacity"],
        ["dry_capacity"],
    ]
    assert [take(kind, text, replace=True).removed for kind, text in files.items()] == [1, 1, 13]
    active = [model.objects.get(is_active=True).code for model in (Region, Truck)]
    assert (active, WeeklyWindow.objects.count()) == (["R01", "T01"], 1)


def test_drivers_and_postcodes_can_change_places(warehouse):
    one, other = factories.driver_of("T01"), factories.driver_of("T02")
    take("trucks", f"{TRUCKS}T01,20,10,10,1,{other.username},,\nT02,20,10,10,2,{one.username},,")
    assert [truck.driver_terms.get(until=None).driver for truck in Truck.objects.all()] == [other, one]
    take("regions", f"{REGIONS}R01,20,2,11111\nR02,40,2,22222")
    assert take("regions", f"{REGIONS}R01,20,2,22222\nR02,40,2,11111") == Tally(changed=2)
    assert dict(Postcode.objects.values_list("code", "region__code")) == {"11111": "R02", "22222": "R01"}
    assert AuditEntry.objects.first().changes == {"postcodes": ["22222", "11111"]}


@pytest.mark.parametrize("kind", KINDS)
def test_a_file_of_another_kind_is_refused(kind):
    for other in KINDS.keys() - {kind}:
        with pytest.raises(Refused, match="needs these columns"):
            KINDS[kind].take(BytesIO(to_csv(KINDS[other].template())))


def test_the_page_checks_imports_and_lists_faults(browser_of):
    admin = browser_of("admin")

    def upload(text, **fields):
        file = SimpleUploadedFile("zones.csv", (REGIONS + text).encode())
        return admin.post("/set-up/regions/", {"file": file} | fields, follow=True).text

    assert "can be imported: 1 new" in upload("A,1,1,", check="")
    assert "&lt;b&gt;" in upload("A,<b>,1,")
    assert not Region.objects.exists()
    page = upload("A,1,1,8001\nB,1,1,28001")
    assert ("imported: 2 new" in page, "Row 2: a postcode has four digits" in page) == (True, True)
    assert AuditEntry.objects.first().by.role == "admin"
    assert admin.get("/set-up/users/").status_code == 404


def test_the_examples_in_the_docs_are_imported():
    guide = (Path(__file__).parents[3] / "docs" / "set-up.md").read_text(encoding="utf-8")
    added = {
        kind: take(kind, text).new for kind, text in re.findall(r"```csv (\w+)\n(.*?)```", guide, re.DOTALL)
    }
    assert added == {"regions": 1, "capacities": 6, "trucks": 2}
    saturday = TruckShift.objects.get(weekday=5)
    assert (saturday.dry_capacity, saturday.fresh_capacity, saturday.frozen_capacity) == (40, None, 0)


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_any_text_in_any_cell_is_stored_or_refused(kind):
    texts = [
        "",
        "-",
        "0",
        "-1",
        "1e999",
        "1e-999",
        "9" * 30,
        "nan",
        "#REF!",
        "24:00",
        "9-9",
        "²",
        "x" * 999,
        "(1/2/3)",
    ]
    header, example, *_ = kind.template()
    rows = [[*example[:at], text, *example[at + 1 :]] for at in range(len(header)) for text in texts]
    refused = 0
    for some in [rows, *([row] for row in Random(1).sample(rows, 8))]:
        try:
            kind.take(BytesIO(to_csv([header, *some])), dry_run=True)
        except Refused:
            refused += 1
    assert 0 < refused < 9


def test_a_row_of_totals_is_no_truck():
    assert take("trucks", f"{TRUCKS}A,60,3,2,0.9,,,\nB,30,1,1,1,,,\nTOTAL,90,4,3,1.9,,,") == Tally(new=2)
