"""A logged-in visitor that costs little CPU, since it shares the cores with the judge."""

import re
from http.client import HTTPConnection, RemoteDisconnected

from tests.live import PASSWORD, LiveJudge


def log_in(judge: LiveJudge, name: str) -> str:
    """The Cookie header of a new session."""
    judge.http.cookies.clear()
    form = judge.http.get(f"{judge.url}/login").text
    (token,) = re.findall(r'name="csrf_token"[^>]* value="([^"]+)"', form)[:1]
    fields = {"csrf_token": token, "username": name, "password": PASSWORD}
    judge.http.post(f"{judge.url}/login", data=fields).raise_for_status()
    cookies = "; ".join(f"{key}={value}" for key, value in judge.http.cookies.items())
    judge.http.cookies.clear()
    return cookies


class Visitor:
    def __init__(self, port: int, cookies: str) -> None:
        self._connection = HTTPConnection("127.0.0.1", port, timeout=60)
        self._cookies = cookies

    def get(self, path: str) -> str:
        try:
            return self._get(path)
        except (RemoteDisconnected, BrokenPipeError, ConnectionResetError):
            self._connection.close()  # The server ended an idle connection; a browser retries too.
            return self._get(path)

    def _get(self, path: str) -> str:
        self._connection.request("GET", path, headers={"Cookie": self._cookies})
        response = self._connection.getresponse()
        page = response.read().decode()
        if response.status != 200:
            raise RuntimeError(f"{path} gave {response.status}")
        return page
