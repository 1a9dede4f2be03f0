"""What django-q2 runs. Queued tasks name this path."""

from studies.services.work import take_a_turn

__all__ = ["take_a_turn"]
