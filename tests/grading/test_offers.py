"""Only languages that pass their self-test are offered."""

import os

import pytest

from judge.grading.grader import Grader, UnknownLanguage
from judge.languages.builtin import LANGUAGES
from judge.report import Verdict
from judge.settings import Settings
from tests.grading.support import Bench, require

ONLY_OPERATORS = "".join(f"[{language.id}]\nenabled = false\n" for language in LANGUAGES)
SHELL = """
[shell]
name = "Shell"
extensions = [".SH"]
tool = "{tool}"
version = ["{name}", "-c", "echo {version}"]
self_test = "read n; echo $(({factor} * n))"
run = ["{name}", "{{entry}}"]
time_factor = 4
"""


def grader_with(folder, tool="sh", version="1.0", factor=2):
    entry = SHELL.format(tool=tool, name=tool.split("/")[-1], version=version, factor=factor)
    (folder / "languages.toml").write_text(ONLY_OPERATORS + entry)
    return Grader(Settings(languages_file=folder / "languages.toml"))


@pytest.mark.parametrize(
    "language",
    [
        pytest.param(it.id, marks=[pytest.mark.slow] if it.id in ("java", "rust") else [])
        for it in LANGUAGES
    ],
)
def test_each_language_has_a_version_and_its_commands(grader, language):
    require(grader, language)
    offer = grader.offer(language, retest=True)
    assert any(character.isdigit() for character in offer.version)
    assert "/program/" in offer.compile_command
    assert "/program" in offer.run_command


def test_an_operator_adds_a_language(tmp_path):
    grader = grader_with(tmp_path)
    (offer,) = grader.offers()
    assert (offer.id, offer.version, offer.extensions) == ("shell", "1.0", (".sh",))
    assert (offer.run_command, offer.time_factor) == ("sh /program/main.sh", 4)
    assert Bench(grader, tmp_path).grade("shell", "echo 42").verdict is Verdict.AC


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"tool": "no-such-tool"}, "no-such-tool is not on the PATH"),
        ({"factor": 3}, "must print 42 when given 21, and printed '63'"),
        ({"version": "broken; exit 1"}, "fails in the sandbox: broken"),
    ],
)
def test_a_language_that_fails_is_not_offered_and_says_why(tmp_path, change, reason):
    grader = grader_with(tmp_path, **change)
    assert grader.offers() == ()
    with pytest.raises(UnknownLanguage, match=reason):
        grader.offer("shell")


def test_a_tool_in_a_closed_folder_works_and_is_tested_again_when_it_changes(tmp_path):
    tool = tmp_path / "closed" / "bin" / "myshell"
    tool.parent.mkdir(parents=True)
    tool.write_text('#!/bin/sh\nexec sh "$@"')
    for path, mode in ((tool, 0o755), (tool.parent, 0o755), (tool.parents[1], 0o700)):
        path.chmod(mode)
    assert len(grader_with(tmp_path, str(tool)).offers()) == 1

    stamp = tool.stat()
    tool.write_text('#!/bin/sh\nexit 11 "$@"')
    os.utime(tool, ns=(stamp.st_atime_ns, stamp.st_mtime_ns))
    assert len(grader_with(tmp_path, str(tool)).offers()) == 1, "the success is remembered"
    tool.touch()
    assert grader_with(tmp_path, str(tool)).offers() == ()
