"""Talks to a judge's JSON API, for `judge submit`."""

import re
import secrets
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from http import HTTPStatus
from typing import Any, Literal
from urllib.parse import quote, urlsplit

import requests
from pydantic import TypeAdapter, ValidationError

from judge.errors import JudgeError
from judge.report import GroupResult, TestResult, Verdict

_TIMEOUTS = (5, 30)
_FIRST_PAUSE, _LONGEST_PAUSE = 0.1, 1.0
_LARGEST_PAGE = 500
_GATEWAY_FAILURES = (502, 503, 504)


class _Outage(JudgeError):
    """The server may well answer if it is asked again."""


@dataclass(frozen=True)
class RemoteReport:
    id: int
    status: Literal["queued", "running", "done"]
    verdict: Verdict | None
    tests: tuple[TestResult, ...]
    time_ms: int | None = None
    memory_kib: int | None = None
    message: str | None = None
    compiler_output: str | None = None
    sample_stderr: str | None = None
    queue_position: int | None = None
    url: str = ""
    score: float | None = None
    max_score: float | None = None
    groups: tuple[GroupResult, ...] = ()
    contest: str | None = None
    open_contests: tuple[str, ...] = ()
    explanation: dict[str, Any] | None = None
    explanation_pending: bool = False


_REPORT = TypeAdapter(RemoteReport)


class Client:
    """`on_outage` is told when the server stops answering, which is borne for `patience` s."""

    def __init__(
        self, server: str, token: str, on_outage: Callable[[str], None], patience: float = 60
    ) -> None:
        self._server = server_address(server)
        self._token = token.strip()
        if not re.fullmatch(r"[!-~]+", self._token):
            raise JudgeError("the token is empty, or holds spaces or other stray characters")
        self._on_outage = on_outage
        self._patience = patience
        self._http = requests.Session()
        # A plain header would be replaced by any entry for this host in ~/.netrc.
        self._http.auth = self._authorise

    def username(self) -> str:
        return str(self._field("me", "username"))

    def problem_ids(self, contest: str | None) -> list[str]:
        """Of the contest in its order, or else all that the user can see."""
        if contest:
            return list(self._field(f"contests/{quote(contest, safe='')}", "problems"))
        ids: list[str] = []
        while True:
            after = {"after": ids[-1]} if ids else {}
            page = self._field("problems", "items", limit=_LARGEST_PAGE, **after)
            ids += [problem["id"] for problem in page]
            if len(page) < _LARGEST_PAGE:
                return ids

    def submit(
        self,
        problem: str,
        filename: str,
        source: bytes,
        language: str | None,
        contest: str | None = None,
    ) -> RemoteReport:
        # Asked first, so that a wrong address fails at once instead of being waited for.
        self._request("GET", "languages")
        return self._report(
            "POST",
            "submissions",
            data={"problem": problem, "language": language, "contest": contest},
            files={"source": (filename.encode(errors="replace").decode(), source)},
            # With this key, a request that is sent twice makes one submission.
            headers={"Idempotency-Key": secrets.token_hex(16)},
        )

    def follow(self, report: RemoteReport) -> Iterator[RemoteReport]:
        """`report` and each change to it, until it is done."""
        yield report
        pause = _FIRST_PAUSE
        while report.status != "done":
            time.sleep(pause)
            latest = self._report("GET", f"submissions/{report.id}")
            pause = min(pause * 1.5, _LONGEST_PAUSE)
            if latest != report:
                yield latest
                report = latest
                pause = _FIRST_PAUSE if report.status == "running" else pause

    def explained(self, report: RemoteReport, seconds: float) -> RemoteReport:
        """Once its explanation is no longer pending, or when the time is up."""
        deadline, pause = time.monotonic() + seconds, _FIRST_PAUSE
        while report.explanation_pending and time.monotonic() < deadline:
            time.sleep(pause := min(pause * 1.5, _LONGEST_PAUSE))
            report = self._report("GET", f"submissions/{report.id}")
        return report

    def _field(self, path: str, name: str, **query: object) -> Any:
        response = self._request("GET", path, params=query)
        try:
            return response.json()[name]
        except (ValueError, LookupError, TypeError):
            raise self._not_a_judge("something else than was asked for") from None

    def _authorise(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        request.headers["Authorization"] = f"Bearer {self._token}"
        return request

    def _report(self, method: str, path: str, **options: Any) -> RemoteReport:
        deadline = None
        while True:
            try:
                return _REPORT.validate_json(self._request(method, path, **options).content)
            except ValidationError:
                raise self._not_a_judge("something that is not a report") from None
            except _Outage as outage:
                if deadline is None:
                    deadline = time.monotonic() + self._patience
                    self._on_outage(f"{outage}; trying again for {self._patience:g} s")
                if time.monotonic() >= deadline:
                    raise
                time.sleep(_LONGEST_PAUSE)

    def _request(self, method: str, path: str, **options: Any) -> requests.Response:
        url = f"{self._server}/api/v1/{path}"
        try:
            response = self._http.request(
                method, url, timeout=_TIMEOUTS, allow_redirects=False, **options
            )
        except requests.exceptions.SSLError as error:
            raise JudgeError(f"no secure connection to {self._server}: {_cause(error)}") from None
        except requests.RequestException as error:
            raise _Outage(f"cannot reach {self._server}: {_cause(error)}") from None
        if response.is_redirect:
            raise JudgeError(
                f"{self._server} redirects to {response.headers['Location']}. "
                "Give the judge's own address with --server or JUDGE_SERVER."
            )
        if not response.ok:
            raise self._refusal(response)
        return response

    def _refusal(self, response: requests.Response) -> JudgeError:
        status = response.status_code
        try:
            message = str(response.json()["error"]["message"])
        except (ValueError, LookupError, TypeError):
            if status < HTTPStatus.INTERNAL_SERVER_ERROR:
                return self._not_a_judge(f"HTTP {status}")
            message = f"HTTP {status}"
        if status in _GATEWAY_FAILURES:
            return _Outage(f"{self._server} is unavailable: {message.rstrip('.')}")
        if status == HTTPStatus.UNAUTHORIZED:
            return JudgeError(f"{self._server} does not accept the token: {message}")
        return JudgeError(message)

    def _not_a_judge(self, answer: str) -> JudgeError:
        return JudgeError(f"{self._server} answered with {answer}. Is that the judge's address?")


def server_address(server: str) -> str:
    address = server.strip().rstrip("/")
    try:
        parts = urlsplit(address)
        valid = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        valid = False
    if not valid:
        raise JudgeError(f"the server's address must be like http://HOST:PORT, not {server!r}")
    return address


def _cause(error: BaseException) -> str:
    """The system's own words, from under the layers that the HTTP libraries add."""
    while inner := error.__cause__ or error.__context__:
        error = inner
    return getattr(error, "strerror", None) or str(error)
