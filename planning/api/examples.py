"""The schema's examples for planning. A test sends each of them."""

from fleet.api.schema import answer, asking

_WINDOW = "2030-03-14T09:00"

NEW_RUN = asking("A week", {"strategy": "leveling", "start": "2030-03-14", "days": 7, "time_limit": 60})
RUN = answer(
    "A finished run",
    {
        "id": 12,
        "status": "done",
        "plan": 9,
        "kind": "plan",
        "strategy": "leveling",
        "start": "2030-03-14",
        "days": 7,
        "time_limit": 60,
        "seed": 0,
        "created_at": "2030-03-13T06:00:02+01:00",
        "phase": "",
        "best_cost": 18250.4,
        "lower_bound": 18236.1,
        "gap": 0.0008,
        "seconds": 21.5,
        "error": "",
    },
)
APPROVAL = asking("Even with shortages", {"accept_shortages": True, "revision": 0})
MOVES = [
    asking("An order to another truck", {"order": "A-0990", "to": "T02"}),
    asking("A pick to another window", {"order": "A-0991", "area": "dry", "to": _WINDOW}),
    asking("A whole trip to another truck", {"window": _WINDOW, "truck": "T01", "to": "T02"}),
]
PINS = [
    asking("Keep an order on its truck", {"order": "A-0990"}),
    asking("Release a trip", {"window": _WINDOW, "truck": "T01", "pinned": False}),
]
REMEDY = asking("The first remedy of the first shortage", {"shortage": 0, "remedy": 0})
BREAKDOWN = asking(
    "Two days in the workshop", {"truck": "T01", "first_day": "2030-03-14", "last_day": "2030-03-15"}
)
MISSING_PICKERS = asking(
    "Ten boxes fewer in one window", {"area": "fresh", "date": "2030-03-14", "start": "09:00", "boxes": 10}
)
_SLOT = {"date": "2030-03-14", "open": True, "extra_cost": 21.4, "reason": None}
SLOTS = answer(
    "An open window and a full one",
    {
        "next": None,
        "previous": None,
        "results": [
            _SLOT | {"start": "09:00", "end": "11:00", "cut_off": "2030-03-14T08:00:00+01:00"},
            _SLOT
            | {"start": "11:00", "end": "13:00", "cut_off": "2030-03-14T10:00:00+01:00"}
            | {"open": False, "extra_cost": None, "reason": "trucks"},
        ],
    },
)
PLAN = answer(
    "A draft with a shortage",
    {
        "id": 9,
        "status": "draft",
        "run": 12,
        "strategy": "leveling",
        "start": "2030-03-14",
        "days": 1,
        "revision": 0,
        "decided_by": None,
        "decided_at": None,
        "cost": {
            "picking": 58,
            "travel": 22,
            "charges": 2.5,
            "handling": 1,
            "availability": 0,
            "total": 83.5,
        },
        "lower_bound": 83.5,
        "gap": 0,
        "cost_of_bands": 0,
        "orders": 2,
        "undelivered": 1,
        "overtime": 0,
        "band_excess": {"dry": 0, "frozen": 0, "pay": 0},
        "shortages": [
            {
                "kind": "undelivered",
                "window": _WINDOW,
                "area": None,
                "orders": ["A-0992"],
                "cause": "Order A-0992 fits no truck.",
                "remedies": [{"text": "Split it in two.", "can_be_applied": True}],
            }
        ],
        "difference": None,
        "pins": [{"order": "A-0990", "truck": "T02", "dry": None, "fresh": None, "frozen": None}],
    },
)
ATTENTION = answer(
    "A late order and a failed delivery",
    {"to_fit": ["A-1001"], "to_take_off": [], "on_hold": [], "to_rebook": ["A-0874"], "conflicts": []},
)
