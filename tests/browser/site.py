"""The pages served from the test's own process, so that a test can set the clock and cut the signal."""

import threading
from socketserver import ThreadingMixIn
from wsgiref.simple_server import WSGIRequestHandler, WSGIServer

from django.core.wsgi import get_wsgi_application
from django.db import connections

PASSWORD = "a test's password"


class _Quiet(WSGIRequestHandler):
    timeout = 5  # Chromium opens connections that it may never use.

    def log_message(self, *message):
        pass


class _Server(ThreadingMixIn, WSGIServer):
    request_queue_size = 64

    def process_request_thread(self, *request):
        super().process_request_thread(*request)
        connections.close_all()

    def handle_error(self, *request):
        pass  # A connection that the browser dropped. Errors of the pages are 500s, which tests see.


class Site:
    def __init__(self):
        self.has_signal = True
        self.loses_answers = False  # Requests arrive, but their senders never hear back.
        self.posts = []
        self._pages = get_wsgi_application()
        self._server = _Server(("127.0.0.1", 0), _Quiet)
        self._server.set_app(self._answer)
        self.url = f"http://127.0.0.1:{self._server.server_port}"
        threading.Thread(target=self._server.serve_forever, kwargs={"poll_interval": 0.05}).start()

    def _answer(self, request, start_response):
        if not self.has_signal:
            raise ConnectionAbortedError
        is_lost = self.loses_answers
        response = self._pages(request, start_response)
        if request["REQUEST_METHOD"] == "POST":
            self.posts.append(request["PATH_INFO"])
        if is_lost:
            response.close()
            raise ConnectionAbortedError
        return response

    def close(self):
        self._server.shutdown()
        self._server.server_close()
