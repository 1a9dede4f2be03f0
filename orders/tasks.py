"""What django-q2 runs. Queued tasks name these paths."""

from orders.importing.execution import work_on_import

__all__ = ["work_on_import"]
