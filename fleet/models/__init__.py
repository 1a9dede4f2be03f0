from fleet.models.audit import AuditEntry
from fleet.models.fields import Area, Weekday
from fleet.models.region import Postcode, Region
from fleet.models.rules import OccupancyScope, PlanningRules, Strategy, lock_planning
from fleet.models.token import TokenName
from fleet.models.truck import DriverTerm, PayAdjustment, Truck, TruckException, TruckShift
from fleet.models.user import ORDER_TAKERS, SUPERVISORS, Role, User
from fleet.models.window import WeeklyWindow, WindowException

__all__ = [
    "ORDER_TAKERS",
    "SUPERVISORS",
    "Area",
    "AuditEntry",
    "DriverTerm",
    "OccupancyScope",
    "PayAdjustment",
    "PlanningRules",
    "Postcode",
    "Region",
    "Role",
    "Strategy",
    "TokenName",
    "Truck",
    "TruckException",
    "TruckShift",
    "User",
    "Weekday",
    "WeeklyWindow",
    "WindowException",
    "lock_planning",
]
