"""`judge submit` against a real server, and against a stand-in for what only a network does."""

import json
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from click.testing import CliRunner

from judge.cli.client import Client
from judge.cli.main import main
from judge.cli.saved_login import login_path
from judge.errors import JudgeError
from tests.live import JUDGE, LiveJudge
from tests.packages.samples import ACCEPTED, MODERN, write_folder


@pytest.fixture(autouse=True)
def no_proxy(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")


@pytest.fixture(scope="module")
def live(tmp_path_factory):
    folder = tmp_path_factory.mktemp("submit")
    with LiveJudge(folder / "home") as judge:
        imported = judge.cli("import", write_folder(folder / "sum", MODERN))
        assert imported.returncode == 0, imported.stderr
        judge.token = judge.add_user("ada")
        yield judge


@pytest.fixture
def submit(tmp_path):
    def submit(server, token, *options, source=ACCEPTED, name="my sum.py", problem="sum"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(source)
        arguments = ["submit", str(tmp_path / name), *options]
        arguments += ["--problem", problem] if problem else []
        environment = {"JUDGE_SERVER": server, "JUDGE_TOKEN": token}
        return CliRunner().invoke(main, arguments, env=environment)

    return submit


@pytest.mark.slow
def test_an_accepted_program_shows_each_test_and_exits_0(live, submit):
    result = submit(live.url, live.token)
    assert result.exit_code == 0, result.output
    heading, first, second, _, verdict = result.stdout.splitlines()
    assert f"{live.url}/submissions/" in heading
    assert [line.split()[::5] for line in (first, second)] == [
        ["AC", "sample/1"],
        ["AC", "secret/1"],
    ]
    assert verdict.startswith("AC: Accepted")


@pytest.mark.slow
def test_another_verdict_exits_1_and_flags_outrank_the_environment(live, submit):
    flags = ["--server", f"{live.url}/", "--token", live.token, "--language", "Python"]
    result = submit("unused", "unused", *flags, source="print(3)", name="notes.txt")
    assert result.exit_code == 1
    assert "WA: Wrong answer" in result.stdout
    assert "cannot make new inputs" in result.stdout.partition("WA: Wrong answer")[2]


@pytest.mark.slow
def test_after_a_login_the_server_and_the_token_are_remembered(live, submit):
    assert CliRunner().invoke(main, ["login", live.url], input="wrong\n").exit_code == 2
    assert not login_path().exists()
    logged_in = CliRunner().invoke(main, ["login", f"{live.url}/"], input=f"{live.token}\n")
    assert "You are ada" in logged_in.stdout
    assert login_path().stat().st_mode & 0o777 == 0o600
    for server, token in ((None, None), (live.url, None), (None, live.token)):
        assert submit(server, token).exit_code == 0
    assert "a token is needed" in submit("http://127.0.0.1:1", None).stderr
    CliRunner().invoke(main, ["logout"])
    assert "a token is needed" in submit(None, None).stderr


@pytest.mark.slow
def test_the_problem_is_guessed_and_the_contest_is_named(live, submit):
    week = {"id": "week", "title": "Week", "kind": "homework", "scoring": "icpc"}
    week |= {"start": "2020-01-01T00:00Z", "end": "2120-01-01T00:00Z", "problems": ["lca", "sum"]}
    coach = {"Authorization": f"Bearer {live.add_user('coach', admin=True)}"}
    live.http.post(f"{live.url}/api/v1/contests", json=week, headers=coach).raise_for_status()
    for name in ("Sum.py", "my_sum2.py", "sum/main.py"):
        result = submit(live.url, live.token, name=name, problem=None)
        assert (result.exit_code, "add --contest week" in result.stderr) == (0, True), name
    assert (
        submit(live.url, live.token, "--contest", "week", name="b.py", problem=None).exit_code == 0
    )
    board = live.http.get(f"{live.url}/api/v1/contests/week/scoreboard", headers=coach).json()
    assert [cell["solved"] for cell in board["items"][0]["problems"]] == [False, True]
    for name, reason in (
        ("other/summary.py", "pass --problem, one of"),
        ("lca-sum.py", "lca or sum"),
    ):
        assert reason in submit(live.url, live.token, name=name, problem=None).stderr


@pytest.mark.slow
def test_a_compile_error_shows_the_compiler_s_words(live, submit):
    result = submit(live.url, live.token, source="int main() { oops; }", name="a.c")
    assert result.exit_code == 1
    assert "oops" in result.stdout and "CE: Compile error" in result.stdout


@pytest.mark.slow
@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"token": None}, "a token is needed"),
        ({"token": "wrong"}, "does not accept the token"),
        ({"token": "two\nlines"}, "stray characters"),
        ({"problem": "nothing"}, "nothing"),
        ({"name": "a.txt"}, "language"),
        ({"source": ""}, "my sum.py: The source is empty"),
        ({"server": "no-scheme"}, "must be like http://HOST:PORT"),
    ],
)
def test_an_error_exits_2_and_names_its_cause(live, submit, change, message):
    result = submit(**{"server": live.url, "token": live.token} | change)
    assert result.exit_code == 2
    assert message in result.stderr


@pytest.mark.slow
def test_it_waits_while_the_server_restarts(live, tmp_path):
    program = tmp_path / "slow.py"
    program.write_text("import time\ntime.sleep(4)\n" + ACCEPTED)
    command = [*JUDGE, "submit", program, "--problem", "sum"]
    command += ["--server", live.url, "--token", live.token]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as process:
        assert process.stdout.readline().startswith("Submission")
        live.stop()
        live.start()
        output, errors = process.communicate()
    assert (process.returncode, output.count("secret/1")) == (0, 1)
    assert "trying again" in errors


HANG_UP = (0, "")
FIRST = {"name": "sample/1", "verdict": "AC", "time_ms": 1, "memory_kib": 1024}


def report(status, *tests, **more):
    verdict = "AC" if status == "done" else None
    return 200, json.dumps({"id": 7, "status": status, "verdict": verdict, "tests": tests, **more})


@pytest.fixture
def scripted():
    """Starts a server that gives these answers in turn, and the last one from then on."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.rfile.read(int(self.headers.get("Content-Length", 0)))
            status, body = server.answers.pop(0) if server.answers[1:] else server.answers[0]
            if self.command == "POST":
                server.keys.append(self.headers["Idempotency-Key"])
            if status:
                self.send_response(status)
                self.send_header("Location", f"{server.url}/elsewhere")
                self.end_headers()
                self.wfile.write(body.encode())

        do_POST = do_GET

        def log_message(self, *_arguments):
            pass

    def start(*answers):
        server.answers, server.keys = list(answers), []
        return server

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield start
        server.shutdown()


def test_lost_answers_neither_submit_twice_nor_repeat_a_test(scripted, submit):
    server = scripted(
        (200, "{}"),
        HANG_UP,
        report("queued", queue_position=3),
        report("running", FIRST),
        (502, "<html>Bad gateway</html>"),
        report("running"),
        report("done", FIRST, FIRST | {"name": "secret/1"}),
    )
    result = submit(server.url, "token")
    assert result.exit_code == 0
    assert len(server.keys) == 2 and len(set(server.keys)) == 1
    assert [result.stdout.count(name) for name in ("sample/1", "secret/1")] == [1, 1]
    assert "Place in the queue: 3" in result.stderr
    assert result.stderr.count("trying again") == 2


def test_a_long_outage_ends_the_wait(scripted):
    client = Client(scripted((200, "{}"), report("queued"), HANG_UP).url, "t", print, patience=0)
    submission = client.submit("sum", "a.py", b"pass", None)
    with pytest.raises(JudgeError, match="cannot reach"):
        list(client.follow(submission))


@pytest.mark.parametrize(
    ("answers", "message"),
    [
        ([HANG_UP], "cannot reach"),
        ([(404, "<html>")], "Is that the judge's address?"),
        ([(200, "<html>")], "Is that the judge's address?"),
        ([(301, "")], "redirects to"),
        ([(200, "{}"), (429, '{"error": {"message": "Wait a minute."}}')], "Wait a minute."),
        ([(200, "{}"), report("queued"), (500, "")], "The submission is saved"),
    ],
)
def test_a_strange_answer_is_explained(scripted, submit, answers, message):
    result = submit(scripted(*answers).url, "token")
    assert result.exit_code == 2
    assert message in result.stderr
