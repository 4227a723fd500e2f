"""How soon after a fault is mended the submission that it struck has its verdict."""

import time
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks.figures import print_headings, print_row
from judge.settings import Settings
from tests.live import LiveJudge
from tests.postgres import Postgres
from tests.worker.cluster import Cluster, kill_whole
from tests.worker.programs import LINGERING, PROBLEM

_OUTAGE_SECONDS = 20
_TARGET_SECONDS = 30


def print_table(scratch: Path) -> None:
    print_headings(["Fault", "From the service's return to the verdict", "Target"])
    for fault, seconds in _faults(scratch):
        outcome = "met" if seconds <= _TARGET_SECONDS else "MISSED"
        print_row([fault, f"{seconds:.0f} s", f"at most {_TARGET_SECONDS} s: {outcome}"])


def _faults(scratch: Path) -> Iterator[tuple[str, float]]:
    postgres = Postgres()
    try:
        with Cluster(
            scratch / "cluster",
            JUDGE_DATABASE_URL=postgres.new_database(),
            JUDGE_LEASE_SECONDS=str(Settings().lease_seconds),
        ) as cluster:
            token = cluster.token
            number = cluster.start_lingering()
            kill_whole(cluster.workers[0])
            yield "A worker is killed", _seconds(cluster, token, number, cluster.add_worker)

            cluster.kill_broker()
            number = cluster.submit(token, PROBLEM, LINGERING)
            time.sleep(_OUTAGE_SECONDS)
            seconds = _seconds(cluster, token, number, cluster.start_broker)
            yield f"The broker is down for {_OUTAGE_SECONDS} s", seconds

            cluster.start_lingering()
            number = cluster.submit(token, PROBLEM, LINGERING)
            postgres.crash()
            time.sleep(_OUTAGE_SECONDS)
            seconds = _seconds(cluster, token, number, postgres.start)
            yield f"PostgreSQL is down for {_OUTAGE_SECONDS} s", seconds
    finally:
        postgres.remove()

    with LiveJudge(scratch / "single") as judge:
        token = judge.add_user("coach", admin=True)
        number = judge.submit(token, PROBLEM, LINGERING)
        judge.await_tests(token, number)
        kill_whole(judge.process)
        yield "All of `judge serve` is killed", _seconds(judge, token, number, judge.start)


def _seconds(judge: LiveJudge, token: str, number: int, mend: Callable[[], object]) -> float:
    started = time.perf_counter()
    mend()
    if (report := judge.verdict(token, number))["verdict"] != "AC":
        raise RuntimeError(f"a correct solution got {report}")
    return time.perf_counter() - started
