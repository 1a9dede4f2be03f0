from planning.models.history import Failure, Journey, Picked, Stop, StopState
from planning.models.housekeeping import ChoreTurn, Housekeeping
from planning.models.plan import Load, Pick, Plan, PlanStatus, PlanWindow, Trip, TruckPay, money
from planning.models.run import ACTIVE, Run, RunKind, RunStatus, StoredFile

__all__ = [
    "ACTIVE",
    "ChoreTurn",
    "Failure",
    "Housekeeping",
    "Journey",
    "Load",
    "Pick",
    "Picked",
    "Plan",
    "PlanStatus",
    "PlanWindow",
    "Run",
    "RunKind",
    "RunStatus",
    "Stop",
    "StopState",
    "StoredFile",
    "Trip",
    "TruckPay",
    "money",
]
