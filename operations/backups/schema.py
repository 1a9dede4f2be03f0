"""The tables as they were after a given set of migrations, which need not be today's."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Field, Model

MigrationKey = tuple[str, str]

# Logins, lock-outs and waiting tasks. Whatever waited for a task is queued again by housekeeping.
_PASSING = ("django_session", "axes_", "django_q_ormq", "django_q_task")


class Schema:
    def __init__(self, migrations: Iterable[MigrationKey]) -> None:
        self.migrations = set(migrations)
        self._loader = MigrationLoader(None)
        squashes = self._loader.replacements
        squashed = {key for key, squash in squashes.items() if set(squash.replaces) <= self.migrations}
        self._steps: set[MigrationKey] = (self.migrations | squashed) & self._loader.graph.nodes.keys()
        replaced = {old for key in self._steps & squashes.keys() for old in squashes[key].replaces}
        self.unknown = sorted(".".join(key) for key in self.migrations - self._steps - replaced)

    @classmethod
    def of_the_database(cls) -> "Schema":
        return cls(MigrationRecorder(connection).applied_migrations())

    @property
    def is_current(self) -> bool:
        return self._steps == set(self._loader.graph.nodes)

    @cached_property
    def models(self) -> dict[str, type[Model]]:
        """By the name of their table."""
        state = self._loader.graph.make_state(list(self._steps), real_apps=set())
        found = state.apps.get_models(include_auto_created=True)
        return {model._meta.db_table: model for model in found if model._meta.can_migrate(connection)}

    @property
    def lasting(self) -> dict[str, type[Model]]:
        """What a backup holds."""
        return {table: self.models[table] for table in sorted(self.models) if not table.startswith(_PASSING)}

    def create(self) -> None:
        """In a database without our tables, and within a transaction."""
        # PostgreSQL alters no table whose new rows still wait for their check.
        executor = MigrationExecutor(connection, lambda *step: connection.check_constraints())
        everything = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
        plan = [step for step in everything if (step[0].app_label, step[0].name) in self._steps]
        executor.migrate(list(self._steps), plan)


def columns_of(model: type[Model]) -> "dict[str, Field[Any, Any]]":
    return {str(field.column): field for field in model._meta.local_concrete_fields if not field.generated}
