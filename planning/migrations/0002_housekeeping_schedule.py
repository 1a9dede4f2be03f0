from typing import Any

from django.db import migrations

NAME = "Crateplan housekeeping"


def add_schedule(apps: Any, schema_editor: Any) -> None:
    every_minute = {"func": "planning.tasks.do_a_round", "schedule_type": "I", "minutes": 1, "repeats": -1}
    apps.get_model("django_q", "Schedule").objects.update_or_create(name=NAME, defaults=every_minute)


def remove_schedule(apps: Any, schema_editor: Any) -> None:
    apps.get_model("django_q", "Schedule").objects.filter(name=NAME).delete()


class Migration(migrations.Migration):
    dependencies = [
        ("planning", "0001_initial"),
        ("django_q", "0019_alter_task_options_alter_ormq_key_alter_ormq_lock_and_more"),
    ]
    operations = [migrations.RunPython(add_schedule, remove_schedule)]
