"""Waitress, set up to face a school's network with no proxy in front.

One thread reads every connection, and hands a request to a pool only when all of it has come. So a
silent or stalled connection costs a descriptor and no thread. The classes here add what Waitress
has no setting for: a deadline for each request, a pool that only reads, the time at which a request
arrived, and the site's own answer to an oversized request.
"""

import logging
import os
import resource
import socket
import time
from contextlib import suppress
from typing import Any
from wsgiref.types import WSGIApplication

from waitress.adjustments import Adjustments
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.server import TcpWSGIServer
from waitress.task import ThreadedTaskDispatcher, WSGITask
from waitress.utilities import RequestEntityTooLarge

from judge.store.columns import utc_now
from judge.web.context import RECEIVED_AT

SILENT_SECONDS = 15
"""How long a connection may send nothing, or leave an answer unread."""
SLOWEST_BYTES_A_SECOND = 4096
"""A request has `SILENT_SECONDS` to arrive, and a second more for each such piece of its body."""

_THREADS_A_POOL = 4
_MOST_CONNECTIONS = 4000
_DESCRIPTORS_A_CONNECTION = 3  # Its socket, and files for a large request and a large answer.


def serve_http(app: WSGIApplication, listener: socket.socket, largest_body: int) -> None:
    """Until SystemExit is raised in this thread. `app` must refuse a body over `largest_body`."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # A short queue is normal.
    settings = Adjustments(
        sockets=[listener],
        threads=_THREADS_A_POOL,
        backlog=socket.SOMAXCONN,
        connection_limit=_connection_limit(),
        asyncore_use_poll=True,
        channel_timeout=SILENT_SECONDS,
        cleanup_interval=1,
        recv_bytes=1 << 16,
        max_request_body_size=largest_body + 1,
        # Above this, a thread would wait for a slow reader. The excess goes to a file.
        outbuf_high_watermark=1 << 30,
        log_socket_errors=False,
        # JUDGE_TRUSTED_PROXIES alone decides whose X-Forwarded headers count.
        clear_untrusted_proxy_headers=False,
        url_prefix=os.environ.get("SCRIPT_NAME", ""),
        ident="treejudge",
    )
    _Server(app, listener, settings).run()


def _connection_limit() -> int:
    _, allowed = resource.getrlimit(resource.RLIMIT_NOFILE)
    descriptors = min(allowed, _MOST_CONNECTIONS * _DESCRIPTORS_A_CONNECTION)
    resource.setrlimit(resource.RLIMIT_NOFILE, (descriptors, allowed))
    return descriptors // _DESCRIPTORS_A_CONNECTION


class _Request(HTTPRequestParser):
    headers: dict[str, str]

    def __init__(self, adj: Adjustments, connection: "_Connection") -> None:
        super().__init__(adj)
        self._connection = connection
        self._begun = time.monotonic()
        self._skipped_bytes = 0
        self.received_at = utc_now()

    @property
    def overdue(self) -> bool:
        earned = (self.body_bytes_received + self._skipped_bytes) / SLOWEST_BYTES_A_SECOND
        return time.monotonic() - self._begun > SILENT_SECONDS + earned

    def received(self, data: bytes) -> int:
        if skipped := min(len(data), self._connection.unwanted_bytes):
            self._connection.unwanted_bytes -= skipped
            self._skipped_bytes += skipped
            return skipped
        self.received_at = utc_now()
        taken = super().received(data)
        if isinstance(self.error, RequestEntityTooLarge):
            self._pass_on_without_body()
        return taken

    def _pass_on_without_body(self) -> None:
        """The site sees the length, and says at once what its limit is.

        A browser reads no answer until it has sent everything, so the body is read and dropped.
        """
        if self.chunked or self.expect_continue:  # There is no telling how much more will come.
            self.headers["CONNECTION"] = "close"
        else:
            self._connection.unwanted_bytes = self.content_length
        self.headers["CONTENT_LENGTH"] = str(max(self.content_length, self.body_bytes_received))
        self.close()
        self.error, self.body_rcv, self.expect_continue = None, None, False


class _Task(WSGITask):
    request: _Request  # type: ignore[assignment]

    def get_environment(self) -> dict[str, Any]:
        environment = super().get_environment()
        environment[RECEIVED_AT] = self.request.received_at
        return environment


class _Connection(HTTPChannel):
    task_class = _Task
    request: _Request | None
    socket: socket.socket
    unwanted_bytes = 0

    def parser_class(self, adj: Adjustments) -> _Request:  # type: ignore[override]
        return _Request(adj, self)


class _Server(TcpWSGIServer):
    channel_class = _Connection
    active_channels: dict[int, _Connection]  # type: ignore[assignment]

    def __init__(self, app: WSGIApplication, listener: socket.socket, adj: Adjustments) -> None:
        address = (listener.family, listener.type, listener.proto, listener.getsockname())
        super().__init__(app, _sock=listener, adj=adj, sockinfo=address, bind_socket=False)
        self._readers = ThreadedTaskDispatcher()
        self._readers.set_thread_count(_THREADS_A_POOL)

    def add_task(self, task: HTTPChannel) -> None:  # type: ignore[override]
        """Pages are still served while every writer waits for a locked database."""
        reads = getattr(task.requests[0], "command", "") in ("GET", "HEAD")
        (self._readers if reads else self.task_dispatcher).add_task(task)  # type: ignore[arg-type]

    def maintenance(self, now: float) -> None:
        """Waitress's own would spare a client that drips bytes, or one that never reads."""
        for connection in list(self.active_channels.values()):
            silent = now - connection.last_activity > SILENT_SECONDS
            overdue = connection.request is not None and connection.request.overdue
            if (silent or overdue) and not connection.requests:
                connection.will_close = True
                with suppress(OSError):  # This wakes the loop, which then closes it.
                    connection.socket.shutdown(socket.SHUT_RDWR)
