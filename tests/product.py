"""The product as users run it: `manage.py start`, with its real web server and worker cluster."""

import json
import os
import re
import signal
import subprocess
import sys
import time
import urllib.error
import urllib.request

import psutil
from django.conf import settings

from tests import services

MANAGE = [sys.executable, str(settings.BASE_DIR / "manage.py")]


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.2)
    return result


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def bare_environment():
    own = ("DJANGO_SETTINGS_MODULE", "DATABASE_URL", "REDIS_URL", "QUEUE_NAME", "EMAIL_URL", "SECRET_KEY")
    inherited = {name: value for name, value in os.environ.items() if name not in own}
    return inherited | {"DJANGO_SETTINGS_MODULE": "tests.product_settings"}


def environment_for(folder):
    """For a site that lives in this folder."""
    return bare_environment() | {"CRATEPLAN_DATA_DIR": str(folder / "data")} | services.variables_for(folder)


def start_service(command, log, **options):
    """In a session of its own, so that its searches yield to its pages and not to other tests."""
    return psutil.Popen(command, stdout=log, stderr=log, start_new_session=True, **options)


class Product:
    """On SQLite, or like the suite on PostgreSQL and Redis, there with a database and a queue of its own.

    Keywords are further environment variables. A second one in the same folder finds the first one's data.
    """

    def __init__(self, folder, *arguments, program=MANAGE, cwd=None, **variables):
        self.program, self.cwd = program, cwd
        self.environment = environment_for(folder) | variables
        self.log = folder / "start.log"
        with self.log.open("w") as log:
            command = [*program, "start", "--port", "0", *arguments]
            self.process = start_service(command, log, env=self.environment, cwd=cwd)
        wait_for(lambda: "Crateplan is at" in self.log.read_text() or self.process.poll() is not None)
        output = self.log.read_text()
        assert "Crateplan is at" in output, output
        self.url = re.search(r"is at (\S+)/ ", output)[1]
        self.passwords = dict(re.findall(r"^  (\S+) +(\S+)$", output, re.MULTILINE))

    def __enter__(self):
        return self

    def __exit__(self, *error):
        if self.process.poll() is None:
            self.process.send_signal(signal.SIGINT)
            self.process.wait(60)

    def manage(self, *arguments):
        return subprocess.run(
            [*self.program, *arguments],
            cwd=self.cwd,
            env=self.environment,
            capture_output=True,
            text=True,
            check=False,
        )

    def token(self, role):
        return json.loads(self.manage("add_user", f"api-{role}", "--role", role, "--json").stdout)["token"]

    def call(self, path, token=None, body=None):
        headers = {"Content-Type": "application/json"} | (
            {"Authorization": f"Token {token}"} if token else {}
        )
        data = None if body is None else json.dumps(body).encode()
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        try:
            with opener.open(urllib.request.Request(self.url + path, data, headers), timeout=60) as answer:
                return answer.status, json.load(answer)
        except urllib.error.HTTPError as error:
            return error.code, json.load(error)

    def is_healthy(self):
        return self.call("/healthz")[0] == 200
