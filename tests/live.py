"""A real `judge serve`, driven as its users drive it: by command line and HTTP."""

import contextlib
import os
import signal
import subprocess
import sys
from pathlib import Path

import requests

from tests.waiting import free_port, wait_until

PASSWORD = "correct horse battery"
JUDGE = [sys.executable, "-P", "-m", "judge"]


class LiveJudge:
    ready_path = "/healthz"

    def __init__(self, home, *, command=JUDGE, **environment):
        self.home = Path(home)
        self.home.mkdir(parents=True, exist_ok=True)
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.env = {**os.environ, "JUDGE_HOME": str(home), **environment}
        self.http = requests.Session()
        self.http.trust_env = False
        self._command = command
        self._log = self.home.with_name(self.home.name + ".log")
        self._started = []

    def __enter__(self):
        try:
            self.start()
        except BaseException as failure:
            self.__exit__(failure)
            raise
        return self

    def __exit__(self, failure, *_details):
        for process in reversed(self._started):
            process.send_signal(signal.SIGCONT)
            process.terminate()
            process.wait()
        if failure:
            print(self.log())

    def start(self):
        self.process = self.spawn("serve", "--port", str(self.port))
        wait_until(self._ready, "the judge to start")

    def stop(self):
        self.process.terminate()
        return self.process.wait()

    def spawn(self, *arguments, **environment):
        with self._log.open("ab") as log:
            process = subprocess.Popen(
                [*self._command, *arguments], env=self.env | environment, stdout=log, stderr=log
            )
        self._started.append(process)
        return process

    def start_worker(self, home, **environment):
        """A worker that is given the two URLs and nothing else of this judge's."""
        urls = {
            "JUDGE_DATABASE_URL": f"sqlite:///{self.home / 'judge.sqlite3'}",
            "JUDGE_BROKER_URL": f"redis+socket://{self.broker_socket}",
        }
        urls = {name: self.env.get(name, url) for name, url in urls.items()}
        return self.spawn("worker", JUDGE_HOME=str(home), **urls, **environment)

    @property
    def broker_socket(self):
        from judge.settings import Settings
        from judge.system.broker import socket_path

        return socket_path(Settings(home=self.home))

    def log(self):
        return self._log.read_text(errors="replace")

    def cli(self, *arguments, input=None):
        command = [*self._command, *map(str, arguments)]
        return subprocess.run(command, env=self.env, input=input, capture_output=True, text=True)

    def add_user(self, name, admin=False, password=PASSWORD):
        flags = ["--password-stdin", *["--admin"] * admin]
        added = self.cli("user", "add", name, *flags, input=password + "\n")
        assert added.returncode == 0, added.stderr
        return self.cli("user", "token", name).stdout.strip()

    def post(self, token, problem, source, filename="a.cpp", language=None, **headers):
        return self.http.post(
            f"{self.url}/api/v1/submissions",
            headers={"Authorization": f"Bearer {token}", **headers},
            data={"problem": problem, "language": language},
            files={"source": (filename, source)},
        )

    def submit(self, token, problem, source, filename="a.cpp", language=None):
        response = self.post(token, problem, source, filename, language)
        assert response.status_code == 201, response.text
        return response.json()["id"]

    def report(self, token, number):
        response = self.http.get(
            f"{self.url}/api/v1/submissions/{number}", headers={"Authorization": f"Bearer {token}"}
        )
        assert response.status_code == 200, response.text
        return response.json()

    def await_tests(self, token, number):
        wait_until(lambda: self.report(token, number)["tests"], "the first test")

    def verdict(self, token, number):
        def finished():
            report = self.report(token, number)
            return report["status"] == "done" and report

        return wait_until(finished, f"the verdict of submission {number}")

    def _ready(self):
        assert self.process.poll() is None, self.log()
        try:
            return self.http.get(self.url + self.ready_path).ok
        except requests.ConnectionError:
            return False


def descendants(pid):
    """Every live process below `pid`, parents first, with its command line."""
    found = {}
    for children in Path(f"/proc/{pid}/task").glob("*/children"):
        with contextlib.suppress(OSError):
            for child in map(int, children.read_text().split()):
                found[child] = Path(f"/proc/{child}/cmdline").read_text().replace("\0", " ")
                found |= descendants(child)
    return found


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def send(pids, number):
    for pid in pids:
        with contextlib.suppress(ProcessLookupError):
            os.kill(pid, number)
