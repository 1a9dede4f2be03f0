"""Fits new and changed orders into the plan in force, without a solver."""

from planning.optimizer.fit.fitting import fit

__all__ = ["fit"]
