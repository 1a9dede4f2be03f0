"""The schema's examples for orders. A test sends each of them."""

from drf_spectacular.utils import OpenApiParameter

from fleet.api.schema import answer, asking

_ORDER = {
    "reference": "A-1001",
    "date": "2030-03-14",
    "start": "09:00",
    "region": "R01",
    "mode": "home",
    "boxes": {"dry": 3, "fresh": 1, "frozen": 0},
    "customer": "Ana Rial",
    "address": "Rúa da Fonte 4",
    "postcode": "36201",
    "latitude": 42.2406,
    "longitude": -8.7207,
    "phone": "+34 555 010 203",
    "notes": "Second floor",
}
_PICK_UP = {
    "reference": "A-1002",
    "date": "2030-03-14",
    "start": "11:00",
    "region": "R02",
    "mode": "collect",
    "boxes": {"frozen": 2},
}

NEW = asking("A home delivery", _ORDER)
CHANGE = asking("A later window and one more fresh box", {"start": "11:00", "boxes": {"fresh": 2}})
STORED = answer(
    "A new order",
    _ORDER
    | {"end": "11:00", "status": "new", "updated_at": "2030-03-12T17:04:31.250114Z", "erased_at": None},
)
BATCH = asking(
    "Two orders and a cancellation",
    {"orders": [_ORDER, _PICK_UP, {"reference": "A-0990", "status": "cancelled"}]},
)
BATCH_STORED = answer(
    "What became of each",
    {
        "results": [
            {"reference": "A-1001", "outcome": "unchanged", "status": "planned"},
            {"reference": "A-1002", "outcome": "added", "status": "new"},
            {"reference": "A-0990", "outcome": "cancelled", "status": "cancelled"},
        ]
    },
)
FILTERS = [OpenApiParameter("start", description="The start of the window, like 09:00.")]
