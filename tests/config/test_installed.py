"""Crateplan as pip installs it. Only its libraries are borrowed from the tests' environment."""

import json
import shutil
import subprocess
import sys
import sysconfig
import venv
from datetime import date, timedelta
from hashlib import sha256

import pytest
import requests
from django.conf import settings
from django.utils import translation

from tests.product import Product, wait_for

pytestmark = pytest.mark.once

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]
LIBRARY = f"lib/python{sys.version_info.major}.{sys.version_info.minor}/site-packages"
DAY = date.today() + timedelta(days=7)  # noqa: DTZ011 (a week is ahead in any time zone)
SET_UP = f"""
from datetime import time
from fleet.models import Region, Truck, WeeklyWindow
Region.objects.create(code="R01", round_trip_km=20, radius_km=2, wiggle_factor=1)
Truck.objects.create(code="T01", dry_capacity=9, fresh_capacity=9, frozen_capacity=9, km_cost=1)
areas = {{f"{{a}}_{{what}}": 9 for a in ("dry", "fresh", "frozen") for what in ("capacity", "cost")}}
WeeklyWindow.objects.create(weekday={DAY.weekday()}, start=time(9), end=time(11), **areas)
"""


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, done.stderr


def files_in(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {str(path.relative_to(folder)): sha256(path.read_bytes()).hexdigest() for path in files}


def install(what, home, *options):
    venv.create(home)
    (home / LIBRARY / "libraries.pth").write_text(sysconfig.get_path("purelib"))
    run(*PIP, "--python", home / "bin/python", "install", *OFFLINE, *options, what)
    return home


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The checkout as it is now, committed or not."""
    folder = tmp_path_factory.mktemp("installed") / "repository"
    shutil.copytree(settings.BASE_DIR, folder, ignore=shutil.ignore_patterns(".*", "__pycache__", "dist"))
    shutil.copy(settings.BASE_DIR / ".gitignore", folder)
    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"]
    for arguments in (["init"], ["add", "."], ["commit", "--message", "All"]):
        run(*git, *arguments, cwd=folder)
    return folder


@pytest.fixture(scope="module")
def from_a_wheel(repository):
    run(*PIP, "wheel", *OFFLINE, "--wheel-dir", repository.parent, repository)
    [wheel] = repository.parent.glob("crateplan-*.whl")
    return install(wheel, repository.parent / "from-a-wheel", "--compile")


def test_git_installs_what_the_wheel_does_and_that_is_the_whole_product(repository, from_a_wheel):
    def product_in(folder):
        kinds = ("__pycache__", ".dist-info", ".pth")
        return {name: data for name, data in files_in(folder).items() if not any(k in name for k in kinds)}

    from_git = install(f"git+{repository.as_uri()}", repository.parent / "from-git", "--no-compile")
    installed = product_in(from_git / LIBRARY)
    assert installed == product_in(from_a_wheel / LIBRARY)
    assert (from_git / "bin/crateplan").exists()
    packages = {path.parent.name for path in repository.glob("*/__init__.py")} - {"tests", "benchmarks"}
    expected = {f"{package}/{name}" for package in packages for name in files_in(repository / package)}
    for assets in ("templates", "static"):
        expected |= {f"config/assets/{assets}/{name}" for name in files_in(repository / assets)}
    assert set(installed) == expected


def test_the_command_does_the_main_job_and_writes_nothing_into_the_package(from_a_wheel, tmp_path):
    (here := tmp_path / "here").mkdir()
    for name in ("config", "planning", "fleet", "orders"):  # None of the user's files may stand in for ours.
        (here / f"{name}.py").write_text("raise SystemExit('The wrong module was imported.')")
    (here / "week.csv").write_text(
        f"order,date,window,region,mode,dry,fresh,frozen\nA-1,{DAY},09:00-11:00,R01,home,3,1,0\n"
    )
    before = files_in(from_a_wheel), files_in(here)
    as_shipped = {
        "DJANGO_SETTINGS_MODULE": "config.settings",
        "PYTHONDONTWRITEBYTECODE": "",
        "PYTHONPATH": "",
    }
    cache = {"XDG_CACHE_HOME": str(tmp_path / "cache"), "NUMBA_CACHE_DIR": ""}
    program = [from_a_wheel / "bin/crateplan"]
    with (
        Product(tmp_path, program=program, cwd=here, **as_shipped, **cache) as product,
        requests.Session() as browser,
    ):
        assert product.manage("--version").stdout.strip() in next(
            from_a_wheel.parent.glob("*.whl")
        ).name.split("-")
        assert product.manage("shell", "--command", SET_UP).stderr == ""
        assert "1 new" in product.manage("import_orders", "week.csv").stdout
        boss = product.token("supervisor")
        asked = product.call("/api/v1/runs/", boss, {"start": str(DAY), "days": 1})[1]
        plan = wait_for(lambda: product.call(f"/api/v1/runs/{asked['id']}/", boss)[1]["plan"])
        assert product.call(f"/api/v1/plans/{plan}/approve/", boss, {})[0] == 200
        picker = json.loads(
            product.manage("add_user", "pia", "--role", "picker", "--area", "dry", "--json").stdout
        )
        assert "A-1" in str(product.call(f"/api/v1/me/picks/?date={DAY}", picker["token"])[1])

        browser.trust_env = False
        page = browser.get(f"{product.url}/nowhere/", headers={"Accept-Language": "es"}).text
        with translation.override("es"):
            spanish = translation.gettext(english := "There is nothing at this address.")
        assert spanish != english
        assert spanish in page
        assert browser.get(f"{product.url}/static/crateplan/crateplan.css").status_code == 200
        wait_for(lambda: any((tmp_path / "cache" / "crateplan").rglob("*.nbi")))
    assert "Traceback" not in product.log.read_text()
    assert (files_in(from_a_wheel), files_in(here)) == before
