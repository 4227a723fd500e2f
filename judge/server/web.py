"""`judge web`: the site under gunicorn."""

import socket
from typing import Any

from flask import Flask
from gunicorn.app.base import BaseApplication

from judge.settings import Settings
from judge.store.schema import open_database
from judge.web.app import create_app

_THREADS = 8


class _Site(BaseApplication):  # type: ignore[misc]
    def __init__(self, settings: Settings, options: dict[str, Any]) -> None:
        self._settings = settings
        self._options = options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._options.items():
            self.cfg.set(name, value)

    def load(self) -> Flask:
        return create_app(self._settings)


def run_web(settings: Settings, listener: socket.socket) -> None:
    """Serve on `listener` until a stop signal."""
    open_database(settings).close()
    options = {
        "bind": f"fd://{listener.detach()}",
        "workers": settings.web_processes,
        "worker_class": "gthread",
        "threads": _THREADS,
        "graceful_timeout": 3,
        "timeout": 60,
        "loglevel": "warning",
        "control_socket_disable": True,
        # The heartbeat file must stay writable when the disk is full.
        "worker_tmp_dir": "/dev/shm",
        # JUDGE_TRUSTED_PROXIES alone decides whose X-Forwarded headers count.
        "forwarded_allow_ips": "",
    }
    _Site(settings, options).run()
