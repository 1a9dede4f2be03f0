from floor.models.roster import Absence, Duty
from floor.models.screens import Pulse, Seen
from floor.models.taps import Action, Problem, Tap
from floor.models.work import Assignment, LoadedBox, Route

__all__ = ["Absence", "Action", "Assignment", "Duty", "LoadedBox", "Problem", "Pulse", "Route", "Seen", "Tap"]
