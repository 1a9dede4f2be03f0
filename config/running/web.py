"""The web server."""

import gc
import socket
import threading
from argparse import ArgumentTypeError
from typing import Any

from django.conf import settings
from django.core.management import CommandError, CommandParser
from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver
from waitress.server import create_server

_EVERY_INTERFACE = ("0.0.0.0", "::", "")


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise ArgumentTypeError(f"{text!r} is not a port from 0 to 65535")
    return int(text)


def add_address_arguments(parser: CommandParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="default: 127.0.0.1")
    parser.add_argument("--port", type=_port, default=8000, metavar="N", help="default: 8000")


def listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        raise CommandError(
            f"Cannot listen on {host}:{port}: {error.strerror}. Try another --port."
        ) from error


def _proxy_options() -> dict[str, Any]:
    if not (proxy := settings.TRUSTED_PROXY):
        return {}
    headers = "x-forwarded-for x-forwarded-proto"
    return {"trusted_proxy": proxy, "trusted_proxy_count": 1, "trusted_proxy_headers": headers}


def serve(listener: socket.socket, host: str) -> str:
    """Serves in the background. Returns what to tell the person who started it."""
    name = socket.gethostname() if host in _EVERY_INTERFACE else f"[{host}]" if ":" in host else host
    settings.ALLOWED_HOSTS.append(name)
    server = create_server(
        get_wsgi_application(),
        sockets=[listener],
        threads=8,
        connection_limit=1000,  # Each phone keeps one open.
        # So it notices who has given up. Else a backlog would feed on the phones' retries, and never end.
        channel_request_lookahead=1,
        outbuf_overflow=32_000_000,  # Not through a temporary file: the disk may be full.
        asyncore_use_poll=True,
        max_request_body_size=settings.MAX_REQUEST_BYTES,
        **_proxy_options(),
    )
    get_resolver().url_patterns  # noqa: B018 (it imports every view)
    gc.freeze()  # Or each full collection would stop all requests to look through the imported code.
    threading.Thread(target=server.run, daemon=True).start()
    lines = [
        f"Data folder: {settings.DATA_DIR}. Time zone: {settings.TIME_ZONE}.",
        f"Crateplan is at http://{name}:{listener.getsockname()[1]}/ (Ctrl-C stops it)",
    ]
    if host in _EVERY_INTERFACE:
        lines.insert(0, "To use another name or an IP address for this machine, list it in ALLOWED_HOSTS.")
    return "\n".join(lines)
