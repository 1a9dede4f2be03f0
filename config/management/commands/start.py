import logging
import signal
import socket
import threading
from argparse import ArgumentTypeError
from contextlib import ExitStack
from typing import Any

from django.conf import settings
from django.core.management import CommandError, CommandParser, call_command
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections
from waitress.server import create_server

from config.supervision import Supervisor, end, spawn
from fleet.accounts import add_user, login_table
from fleet.commands import CrateplanCommand
from fleet.models import Role, User
from planning.services import demo

log = logging.getLogger(__name__)

_EVERY_INTERFACE = ("0.0.0.0", "::", "")


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise ArgumentTypeError(f"{text!r} is not a port from 0 to 65535")
    return int(text)


class Command(CrateplanCommand):
    help = "Migrates, then runs the web server and the worker cluster until Ctrl-C."
    needs_tables = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--demo", action="store_true", help="fill an empty database with a demo week")
        parser.add_argument("--host", default="127.0.0.1", help="default: 127.0.0.1")
        parser.add_argument("--port", type=_port, default=8000, metavar="N", help="default: 8000")

    def handle(self, *, host: str, port: int, **options: Any) -> None:
        listener = _listen(host, port)  # First, so that a taken port cannot swallow the one-time logins.
        call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
        self._fill(with_demo=options["demo"])
        stop = threading.Event()
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            signal.signal(number, lambda *_: stop.set())
        with ExitStack() as stack:
            supervisor = Supervisor()
            stack.callback(supervisor.stop)
            warm_up = spawn("-c", "from planning.optimizer.solve import warm_up; warm_up()")
            stack.callback(end, warm_up)
            self._serve(listener, host)
            while not stop.wait(0.5):
                warm_up.poll()
                _look_after(supervisor)

    def _fill(self, *, with_demo: bool) -> None:
        logins = []
        if with_demo and demo.is_empty():
            logins = demo.load_demo()
        elif with_demo:
            self.stdout.write("The database already has data, so the demo was not loaded again.")
        if (
            not User.objects.filter(role=Role.ADMIN).exists()
            and not User.objects.filter(username="admin").exists()
        ):
            logins.append(add_user("admin", Role.ADMIN))
        self.stdout.write(
            login_table(logins) if logins else "Lost a password? Run the command: changepassword NAME"
        )

    def _serve(self, listener: socket.socket, host: str) -> None:
        name = socket.gethostname() if host in _EVERY_INTERFACE else f"[{host}]" if ":" in host else host
        settings.ALLOWED_HOSTS.append(name)
        server = create_server(
            get_wsgi_application(),
            sockets=[listener],
            threads=8,
            max_request_body_size=settings.MAX_REQUEST_BYTES,
        )
        threading.Thread(target=server.run, daemon=True).start()
        if host in _EVERY_INTERFACE:
            self.stdout.write(
                "To use another name or an IP address for this machine, list it in ALLOWED_HOSTS."
            )
        self.stdout.write(f"Data folder: {settings.DATA_DIR}. Time zone: {settings.TIME_ZONE}.")
        self.stdout.write(f"Crateplan is at http://{name}:{listener.getsockname()[1]}/ (Ctrl-C stops it)")
        self.stdout.flush()


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        raise CommandError(
            f"Cannot listen on {host}:{port}: {error.strerror}. Try another --port."
        ) from error


def _look_after(supervisor: Supervisor) -> None:
    try:
        supervisor.look()
    except Exception as error:  # The database or the queue is away. Pages go on; try again shortly.
        log.error("The worker cluster cannot be checked: %s", error)
        close_old_connections()
