import signal
import socket

import pytest

from tests.live import LiveJudge, descendants, is_alive, send
from tests.waiting import free_port, wait_until
from tests.worker.cluster import kill_whole
from tests.worker.programs import LINGERING, PROBLEM, RIGHT


@pytest.mark.slow
def test_results_survive_a_restart_and_no_process_survives_a_stop(tmp_path):
    with LiveJudge(tmp_path / ("class of '27 " + "x" * 100)) as judge:
        wait_until(lambda: "user add NAME --admin" in judge.log(), "the greeting")
        assert f"running at {judge.url}" in judge.log()
        token = judge.add_user("ada")
        report = judge.verdict(token, judge.submit(token, PROBLEM, RIGHT))
        assert report["verdict"] == "AC"
        second = judge.cli("serve", "--port", free_port())
        assert (second.returncode, "another `judge serve`" in second.stderr) == (2, True)

        family = descendants(judge.process.pid)
        assert judge.stop() == 0
        assert [line for pid, line in family.items() if is_alive(pid)] == []
        judge.start()
        assert judge.report(token, report["id"]) == report


def test_a_taken_port_is_reported_plainly(home):
    with socket.create_server(("127.0.0.1", 0)) as holder:
        port = holder.getsockname()[1]
        result = LiveJudge(home).cli("serve", "--port", port)
    assert result.returncode == 2
    assert result.stderr.startswith(f"Error: port {port} on 127.0.0.1 is already in use")


def test_a_bad_setting_is_named(home):
    result = LiveJudge(home, JUDGE_CORES="many").cli("serve", "--port", 0)
    assert (result.returncode, "JUDGE_CORES=many" in result.stderr) == (2, True)


@pytest.mark.slow
def test_a_submission_outlives_every_process(home):
    with LiveJudge(home, JUDGE_LEASE_SECONDS="4", JUDGE_CORES="1") as judge:
        token = judge.add_user("ada")
        running, waiting = (judge.submit(token, PROBLEM, source) for source in (LINGERING, RIGHT))
        judge.await_tests(token, running)
        kill_whole(judge.process)
        judge.start()
        assert [judge.verdict(token, n)["verdict"] for n in (running, waiting)] == ["AC", "AC"]


@pytest.mark.slow
def test_fallen_parts_are_restarted_and_orphans_end(home):
    with LiveJudge(home) as judge:
        token = judge.add_user("ada")
        wait_until(lambda: "running at" in judge.log(), "the greeting")
        send(descendants(judge.process.pid), signal.SIGKILL)
        judge.http.close()
        assert judge.verdict(token, judge.submit(token, PROBLEM, RIGHT))["verdict"] == "AC"
        family = descendants(judge.process.pid)
        judge.process.kill()
        wait_until(lambda: not any(map(is_alive, family)), "the orphans to end")
