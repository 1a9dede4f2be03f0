"""A scaled-out site on the tests' own database: each process has a data folder to itself."""

import re
from contextlib import suppress
from itertools import count
from pathlib import Path
from urllib.parse import urlsplit

import psutil
import requests
from django.conf import settings
from django.db import connection
from django.test import Client

from fleet.accounts import issue_token
from planning.models import Run
from tests import factories, services
from tests.factories import MONDAY
from tests.faults.relay import Relay
from tests.product import MANAGE, bare_environment, is_gone, start_service, wait_for

SILENCE_SECONDS = 8


class Site:
    def __init__(self, folder):
        self._folder, self._numbers, self.processes, self.urls = folder, count(), {}, {}
        self.database = self.redis = None
        name = connection.settings_dict["NAME"]
        if services.ON_POSTGRESQL:
            self.database = Relay(urlsplit(services.DATABASE_URL)._replace(path=name).geturl(), 5432)
        if services.REDIS_URL:
            self.redis = Relay(services.REDIS_URL, 6379)
        self.environment = bare_environment() | {
            "DATABASE_URL": self.database.url if self.database else f"sqlite:///{name}",
            "REDIS_URL": self.redis.url if self.redis else "",
            "QUEUE_NAME": settings.QUEUE_NAME,
            "SECRET_KEY": settings.SECRET_KEY,
            "SILENCE_SECONDS": str(SILENCE_SECONDS),
            "SOLVER_MEMORY_MB": "700",
            "PYTHONPATH": str(Path(__file__).with_name("traps")),
            "TRAPS": str(folder),
        }
        self._tokens = {role: issue_token(factories.user(role)) for role in ("supervisor", "picker", "shop")}
        browser = Client()
        browser.force_login(factories.user("supervisor"))
        self._cookies = {name: cookie.value for name, cookie in browser.cookies.items()}
        self.acknowledged = set()

    def start(self, *names):
        """A name is a command, and perhaps a number: "worker 2"."""
        logs = {name: self._folder / f"{next(self._numbers)}-{name}.log" for name in names}
        for name, log in logs.items():
            command = [*MANAGE, name.split()[0], *(["--port", "0"] if name.startswith("serve") else [])]
            environment = self.environment | {"CRATEPLAN_DATA_DIR": str(log.with_suffix(""))}
            with log.open("w") as file:
                self.processes[name] = start_service(command, file, env=environment)
        for name, log in logs.items():
            process = self.processes[name]
            wait_for(lambda log=log, process=process: "Ctrl-C" in log.read_text() or is_gone(process))
            assert "Ctrl-C" in log.read_text(), log.read_text()
            if found := re.search(r"is at (\S+)/ ", log.read_text()):
                self.urls[name] = found[1]

    def kill(self, *names):
        for name in names:
            family = self.family(name)
            self.processes[name].kill()
            self.processes.pop(name).wait()
            wait_for(lambda family=family: all(map(is_gone, family)))

    def close(self):
        for process in self.processes.values():
            process.terminate()
        psutil.wait_procs(self.processes.values(), 60)
        for relay in filter(None, (self.database, self.redis)):
            relay.close()

    def logs(self):
        return "\n".join(f"--- {log.name}\n{log.read_text()[-3000:]}" for log in self._folder.glob("*.log"))

    def family(self, name):
        return [self.processes[name], *self.processes[name].children(recursive=True)]

    def cluster(self):
        """Its first process, then the workers and the monitor."""
        return [each for each in self.family("worker") if "config.running.cluster" in _arguments(each)]

    def trap_the_next_solver(self, trap):
        (self._folder / trap).touch()

    def frozen_solvers(self):
        solvers = [each for each in self.family("worker") if "planning.solver_child" in _arguments(each)]
        return {each for each in solvers if _status(each) == psutil.STATUS_STOPPED}

    def frozen_run(self, **options):
        """A run, and its solver, which has stopped before finding anything."""
        others = self.frozen_solvers()
        self.trap_the_next_solver("freeze")
        return self.ask_for_a_run(**options), wait_for(lambda: self.frozen_solvers() - others).pop()

    def browser(self):
        """Logged in as a supervisor."""
        session = _session()
        session.cookies.update(self._cookies)
        return session

    def page(self, path, at="serve"):
        with self.browser() as browser:
            return browser.get(self.urls[at] + path, timeout=60, allow_redirects=False)

    def call(self, path, role="supervisor", body=None, files=None):
        with _session() as session:
            return session.request(
                "GET" if body is None and files is None else "POST",
                f"{self.urls['serve']}/api/v1/{path}",
                json=body,
                files=files,
                headers={"Authorization": f"Token {self._tokens[role]}"},
                timeout=60,
            )

    def health(self):
        with _session() as session:
            answer = session.get(f"{self.urls['serve']}/healthz", timeout=60)
        assert answer.status_code == (200 if all(answer.json().values()) else 503)
        return answer.json()

    def is_healthy(self):
        return all(self.health().values())

    def picks_in_force(self):
        answer = self.call(f"me/picks/?date={MONDAY}", "picker")
        assert answer.status_code == 200
        return answer.json()

    def post_order(self):
        """For a day that is not planned. Gives the HTTP status, and remembers what was acknowledged."""
        order = {"reference": f"N{next(self._numbers)}", "date": "2090-04-03", "start": "09:00"}
        answer = self.call("orders/", "shop", order | {"region": "R01", "mode": "home", "boxes": {"dry": 1}})
        if answer.ok:
            self.acknowledged.add(order["reference"])
        return answer.status_code

    def ask_for_a_run(self, **options):
        body = {"start": str(MONDAY), "days": 1, "strategy": "minimization", "afresh": True} | options
        answer = self.call("runs/", body=body)
        assert answer.status_code == 202, answer.text
        return Run.objects.get(pk=answer.json()["id"])


def ended(run):
    return wait_for(Run.objects.filter(pk=run.pk).exclude(finished_at=None).first)


def _arguments(process):
    with suppress(psutil.Error):
        return process.cmdline()
    return []


def _status(process):
    with suppress(psutil.Error):
        return process.status()


def _session():
    session = requests.Session()
    session.trust_env = False  # No proxy.
    return session
