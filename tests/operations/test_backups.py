import io
import json
import os
import sqlite3
import subprocess
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from zipfile import ZipFile

import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone
from knox.models import AuthToken

from fleet.errors import Refused
from fleet.models import AuditEntry, PlanningRules, Region, User
from operations.backups import backing_up, rows
from operations.backups.before_migrating import back_up_if_outdated, delete_copies
from operations.backups.files import backup_folder, whole_or_not_at_all
from operations.backups.schema import Schema
from orders.models import Order
from planning.models import StoredFile
from tests import factories, sample
from tests.product import MANAGE

_AN_OLD_SITE = """
from django.core.management import call_command
from django.db import connection
from operations.backups.before_migrating import back_up_if_outdated

assert back_up_if_outdated() is None
call_command("migrate", "planning", "0002", verbosity=0, skip_checks=True)
connection.cursor().execute(
    "INSERT INTO fleet_region (id, code, name, store, round_trip_km, radius_km, wiggle_factor, is_active) "
    "VALUES (7, 'R07', 'Sárdoma', '', 20.5, 2, 1.3, 1)"
)
back_up_if_outdated()
call_command("backup")
"""


def run(*arguments):
    call_command(*map(str, arguments), stdout=(output := io.StringIO()))
    return output.getvalue()


def everything():
    models = [*sample.our_models(), AuthToken]
    return {model: list(model._base_manager.order_by("pk").values()) for model in models}


@pytest.fixture
def file(tmp_path):
    return tmp_path / "backup.zip"


def rewrite(file, change):
    with ZipFile(file) as archive:
        members = {name: archive.read(name).decode() for name in archive.namelist()}
    manifest = json.loads(members["manifest.json"])
    change(members, manifest)
    with ZipFile(file, "w") as archive:
        for name, content in (members | {"manifest.json": json.dumps(manifest)}).items():
            archive.writestr(name, content)


def test_every_row_comes_back_as_it_was_and_only_when_told_to_replace(transactional_db, file):
    with sample.warehouse_at_work():
        before = everything()
        run("backup", file)
    assert file.stat().st_mode & 0o077 == 0
    factories.region("R09")
    Order.objects.update(customer="")
    assert "is sound" in run("restore", file, "--dry-run")
    with pytest.raises(CommandError, match=r"not empty.*--replace"):
        run("restore", file)
    assert Region.objects.count() == 2
    run("restore", file, "--replace")
    assert everything() == before
    assert factories.user("shop").pk > max(user["id"] for user in before[User])


def test_a_backup_is_of_one_moment_and_holds_up_no_writer(transactional_db, file, monkeypatch):
    def write():
        factories.region("R01")
        connection.close()

    def lines_of(model, real=backing_up.lines_of):
        if model._meta.db_table == "fleet_postcode":  # After the audit trail, and before the regions.
            with ThreadPoolExecutor(1) as other:
                other.submit(write).result()
        return real(model)

    monkeypatch.setattr(backing_up, "lines_of", lines_of)
    run("backup", file)
    assert (Region.objects.count(), AuditEntry.objects.count()) == (1, 1)
    with ZipFile(file) as archive:
        assert (
            archive.read("tables/fleet_region.jsonl") + archive.read("tables/fleet_auditentry.jsonl") == b""
        )


def test_an_older_sqlite_site_is_copied_before_its_upgrade_and_restores_here(transactional_db, tmp_path):
    """With DATABASE_URL set, this is the move from SQLite to PostgreSQL."""
    site = {"CRATEPLAN_DATA_DIR": str(tmp_path), "TIME_ZONE": "UTC"}
    subprocess.run([*MANAGE, "shell", "--command", _AN_OLD_SITE], env=site, check=True)
    [copy], [backup] = (list(tmp_path.glob(f"backups/*.{kind}")) for kind in ("sqlite3", "zip"))
    with closing(sqlite3.connect(copy)) as database:
        assert database.execute("SELECT code FROM fleet_region").fetchall() == [("R07",)]
    run("restore", backup)
    assert Schema.of_the_database().is_current
    assert list(Region.objects.values_list("name", "round_trip_km", "store_latitude")) == [
        ("Sárdoma", 20.5, None)
    ]
    assert factories.region("R08").pk == 8
    assert PlanningRules.current().keep_personal_data_days == 90
    assert back_up_if_outdated() is None


def test_an_older_version_leaves_a_newer_database_alone(db, file):
    MigrationRecorder(connection).record_applied("fleet", "9999_of_next_year")
    with pytest.raises(Refused, match="A newer Crateplan"):
        back_up_if_outdated()
    with pytest.raises(CommandError, match="A newer Crateplan"):
        run("backup", file)


def test_a_bad_file_is_refused_and_changes_nothing(transactional_db, file):
    factories.region("R01")
    factories.order("A")
    run("backup", file)
    sound, regions, before = file.read_bytes(), "tables/fleet_region.jsonl", everything()
    with ZipFile(file) as archive:
        inside = archive.getinfo(regions).header_offset + 90

    def without_regions(members, manifest):
        members[regions], manifest["tables"]["fleet_region"]["rows"] = "", 0

    spoilers = {
        "cannot be read": file.unlink,
        "cut short": lambda: file.write_bytes(sound[:-100]),
        "is damaged": lambda: file.write_bytes(sound[:inside] + b"spoilt" + sound[inside + 6 :]),
        "newer Crateplan": lambda: rewrite(
            file, lambda _, said: said["migrations"].append(["fleet", "9999"])
        ),
        "fleet_region is not whole": lambda: rewrite(file, lambda members, _: members.update({regions: ""})),
        "nothing has changed. In a reference": lambda: rewrite(file, without_regions),
    }
    for complaint, spoil in spoilers.items():
        file.write_bytes(sound)
        spoil()
        with pytest.raises(CommandError, match=complaint):
            run("restore", file, "--replace")
        assert everything() == before


def test_only_a_backup_is_overwritten_and_only_by_a_whole_one(db, file, monkeypatch):
    def fill_the_disk(model):
        raise OSError(28, "No space left on device")

    file.write_text("Somebody's notes")
    with pytest.raises(CommandError, match="is not a backup"):
        run("backup", file)
    file.unlink()
    run("backup", file)
    sound = file.read_bytes()
    monkeypatch.setattr(backing_up, "lines_of", fill_the_disk)
    with pytest.raises(CommandError, match="No space left"):
        run("backup", file)
    assert [path.read_bytes() for path in file.parent.iterdir()] == [sound]


@pytest.mark.parametrize("tidy", [lambda: run("backup"), lambda: delete_copies(before=timezone.now())])
def test_the_draft_of_a_killed_backup_goes_and_that_of_a_running_one_stays(db, settings, tmp_path, tidy):
    settings.DATA_DIR = tmp_path
    with whole_or_not_at_all(backup_folder() / "killed.zip") as abandoned:
        pass
    with whole_or_not_at_all(backup_folder() / "running.zip") as running:
        for old in (abandoned, foreign := backup_folder() / ".notes.partial"):
            old.touch()
            os.utime(old, (0, 0))
        os.utime(running, (0, timezone.now().timestamp()))
        tidy()
        assert [path.exists() for path in (abandoned, running, foreign)] == [False, True, True]


def test_memory_does_not_grow_with_the_table(db, tmp_path):
    StoredFile.objects.bulk_create(StoredFile(packed=bytes(500_000)) for _ in range(40))
    path = tmp_path / "rows"
    tracemalloc.start()
    try:
        with path.open("wb") as lines:
            lines.writelines(rows.lines_of(StoredFile))
        StoredFile.objects.all()._raw_delete("default")
        with path.open("rb") as lines:
            assert rows.insert(StoredFile, ["id", "packed"], lines) == 40
        assert tracemalloc.get_traced_memory()[1] < path.stat().st_size / 3
    finally:
        tracemalloc.stop()
