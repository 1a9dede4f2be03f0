"""What django-q2 runs. Queued tasks and the stored schedule name these paths."""

from planning.services.execution import execute_run
from planning.services.housekeeping import do_a_round

__all__ = ["do_a_round", "execute_run"]
