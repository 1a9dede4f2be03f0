"""Gives each shortage of a plan its cause, and remedies that have been tried out."""

from planning.optimizer.shortages.changes import apply, with_approved
from planning.optimizer.shortages.explaining import explain
from planning.optimizer.shortages.findings import Change, ChangeKind, Remedy, Shortage, ShortageKind

__all__ = ["Change", "ChangeKind", "Remedy", "Shortage", "ShortageKind", "apply", "explain", "with_approved"]
