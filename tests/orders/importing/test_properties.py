"""Seeded: random orders in random dialects read back equal, and no bytes cause a traceback."""

import csv
import re
from datetime import date, time, timedelta
from io import StringIO
from random import Random

import pytest

from fleet.errors import Refused
from fleet.sheets.dates import DateOrder
from tests.orders.importing.files import CELLS, book_of, bytes_of, csv_of, parts_of, read, sheet_rows, zip_of

pytestmark = [pytest.mark.usefixtures("warehouse"), pytest.mark.once]

HEADERS = [
    "order,date,window,region,mode,dry,fresh,frozen,customer,notes",
    "Pedido,Fecha,Franja,Zona,Modo,Seco,Fresco,Congelado,Cliente,Observaciones",
    "ORDER ID,DELIVERY DATE,TIME SLOT,ZONE,DELIVERY METHOD,DRY BOXES,CHILLED,FROZEN,NAME,INSTRUCTIONS",
]
DATES = {"%Y-%m-%d": None, "%d %b %Y": None, "%A, %B %d, %Y": None, "%d/%m/%Y": "dmy", "%m-%d-%Y": "mdy"}
WINDOWS = ["{0:%H:%M}-{1:%H:%M}", "{0:%I:%M %p} - {1:%I:%M %p}", "de {0.hour} a {1.hour}", "{0:%H:%M}"]
MODES = {"home": ["home", "Domicilio"], "collect": ["Click & Collect", "recogida"], "drive": ["DRIVE"]}
ODDITIES = [
    *"\0\r\n\t\"',;|-/:.eE+# 0199",
    "²",
    "٣",
    "\ufeff",
    "ß",
    "pm",
    "T",
    "Z",
    "9" * 30,
    "mar",
    "=",
    "24",
]


def random_text(random):
    return "".join(random.choices("abcñéÜ€’ ,;|\t\n\"'0", k=random.randint(0, 12))).strip()


def marked(text):
    """An apostrophe before digits is the mark of text, so one that is meant is written twice."""
    return f"'{text}" if re.fullmatch("'+0+", text) else text


def random_order(random, number):
    return {
        "reference": random.choice(["00{}", "A-{}", "#{}/b"]).format(number),
        "date": str(date(2090, 1, 1) + timedelta(days=random.randrange(365))),
        "start": random.choice(["09:00", "11:00"]),
        "region": random.choice(["R01", "R02"]),
        "mode": random.choice(list(MODES)),
        "boxes": {
            "dry": random.randint(0, 3),
            "fresh": random.randint(1, 999),
            "frozen": random.randint(0, 1),
        },
        "customer": random_text(random),
        "notes": random_text(random),
    }


def written_rows(random, orders, date_format):
    window, count = random.choice(WINDOWS), random.choice(["{}", "{}.0", "{},00", " {} "])
    rows = [random.choice(HEADERS).split(",")]
    for order in orders:
        start = time.fromisoformat(order["start"])
        rows.append(
            [
                order["reference"],
                format(date.fromisoformat(order["date"]), date_format),
                window.format(start, time(start.hour + 2)),
                random.choice([str.lower, str.upper])(order["region"]),
                random.choice(MODES[order["mode"]]),
                *(count.format(n) if n or random.random() < 0.5 else "" for n in order["boxes"].values()),
                marked(order["customer"]),
                marked(order["notes"]),
            ]
        )
    rows.append(["Total", *[""] * 9])
    columns = random.sample(range(10), 10)
    rows = [[row[column] for column in columns] for row in rows]
    rows.insert(random.randrange(len(rows)), [])
    return [["Orders, week 11"]] * random.randint(0, 2) + rows


def saved(random, rows):
    if random.random() < 0.15:
        return book_of(Orders=rows)
    text = StringIO()
    quoting = random.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    csv.writer(text, delimiter=random.choice(",;\t|"), quoting=quoting).writerows(rows)
    lines = text.getvalue().replace("\r\n", random.choice(["\r\n", "\n", "\r"]))
    return lines.encode(random.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]))


def damaged(random, data):
    data = bytearray(data)
    for _ in range(random.randint(1, 4)):
        at = random.randrange(len(data) + 1)
        noise = random.choice([random.randbytes(2), random.choice(ODDITIES).encode(), b""])
        data[at : at + random.randint(0, 3)] = noise
    return bytes(data)


def assert_read_or_refused(content):
    try:
        orders = read(content)
    except Refused as refusal:
        said = [refusal.message, *refusal.details]
    else:
        said = [str(value) for order in orders for value in order.values()]
    assert b"\0" not in "".join(said).encode()


@pytest.mark.parametrize("seed", range(3))
def test_orders_read_back_equal(seed):
    random = Random(seed)
    for _ in range(50):
        orders = [random_order(random, number) for number in range(random.randint(1, 8))]
        date_format, order = random.choice(list(DATES.items()))
        content = saved(random, written_rows(random, orders, date_format))
        found = read(content, date_order=order and DateOrder(order))
        assert [{field: each[field] for field in orders[0]} for each in found] == orders


def test_random_bytes():
    random = Random(1)
    for _ in range(300):
        start = random.choice([b"", b"\xff\xfe", b"PK\x03\x04", b"sep=", csv_of({}).encode()])
        assert_read_or_refused(start + random.randbytes(random.choice([0, 1, 5, 200])))


def test_damaged_text_files():
    random = Random(2)
    for _ in range(300):
        assert_read_or_refused(
            damaged(random, csv_of({"notes": "x"}, {"order": "A2", "notes": "y"}).encode())
        )


def test_odd_cells():
    random = Random(3)
    columns = [*CELLS, "to", "postcode", "latitude", "phone", "status"]
    for _ in range(20):
        rows = [
            ["".join(random.choices(ODDITIES, k=random.randint(0, 6))) for _ in columns] for _ in range(50)
        ]
        text = StringIO()
        csv.writer(text, quoting=csv.QUOTE_ALL).writerows([columns, *rows])
        assert_read_or_refused(text.getvalue())


def test_damaged_workbooks():
    random = Random(4)
    book = book_of(Orders=sheet_rows({"date": date(2090, 3, 13), "window": time(9)}))
    whole, parts = bytes_of(book), parts_of(book)
    for _ in range(60):
        name = random.choice(sorted(parts))
        assert_read_or_refused(zip_of(parts | {name: damaged(random, parts[name])}))
        assert_read_or_refused(damaged(random, whole))
