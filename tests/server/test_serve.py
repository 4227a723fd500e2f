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
def test_a_site_that_cannot_start_is_never_announced(home):
    judge = LiveJudge(home, JUDGE_SUBMIT_RATE="often", JUDGE_WEB_PROCESSES="1")
    for command in (["serve", "--port", 0], ["doctor"]):
        result = judge.cli(*command)
        assert (result.returncode, "running at" in result.stdout) == (2, False)
        assert "JUDGE_SUBMIT_RATE=often" in result.stderr


@pytest.mark.slow
def test_a_restore_is_refused_until_the_judge_has_stopped(home, tmp_path):
    backup = tmp_path / "class.zip"
    with LiveJudge(home) as judge:
        token = judge.add_user("ada")
        judge.cli("backup", backup).check_returncode()
        number = judge.submit(token, PROBLEM, RIGHT)
        refused = judge.cli("restore", backup, "--replace")
        assert (refused.returncode, "the judge is running" in refused.stderr) == (2, True)
        assert judge.verdict(token, number)["verdict"] == "AC"
        kill_whole(judge.process)
        assert judge.cli("restore", backup, "--replace").returncode == 0


@pytest.mark.slow
def test_a_worker_without_a_broker_says_so_once_and_waits_for_it(home):
    judge = LiveJudge(home)
    worker = judge.spawn("worker")
    try:
        wait_until(lambda: "set JUDGE_BROKER_URL" in judge.log(), "the worker's advice")
        with judge:
            token = judge.add_user("ada")
            assert judge.verdict(token, judge.submit(token, PROBLEM, RIGHT))["verdict"] == "AC"
            log = judge.log()
    finally:
        worker.terminate()
        worker.wait()
    assert (log.count("set JUDGE_BROKER_URL"), "Traceback" in log) == (1, False)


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
