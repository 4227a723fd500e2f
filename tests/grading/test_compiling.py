"""Compile errors, compiler bombs and the precompiled header."""

import pytest

from judge.grading.grader import Grader
from judge.grading.speedups.opening import begins_with_header
from judge.languages.layout import Layout
from judge.report import Verdict
from judge.settings import Settings
from tests.grading.support import Bench, cases

BROKEN = {
    "c": "int main() {\n oops }",
    "cpp": "int main() {\n oops }",
    "python": "pass\noops oops",
    "pypy": "pass\noops oops",
    "javascript": "1\noops oops",
    "java": "class Main {\n oops }",
    "rust": "fn main() {\n oops }",
}


@pytest.mark.parametrize(("language", "source"), cases(BROKEN))
def test_a_compile_error_shows_the_compilers_words(bench, language, source):
    report = bench.grade(language, source)
    assert (report.verdict, report.tests) == (Verdict.CE, ())
    assert "oops" in report.compiler_output
    assert ":2" in report.compiler_output or "line 2" in report.compiler_output
    assert "/program" not in report.compiler_output


def test_nul_and_invalid_utf8_from_the_compiler_give_clean_text(bench):
    report = bench.grade("c", r'asm(".print \"a\\000b\\377\"; .error \"c\\377\\033\"");')
    assert report.verdict is Verdict.CE
    assert "c��" in report.compiler_output
    assert "\0" not in report.compiler_output


@pytest.fixture
def impatient(tmp_path, home):
    """The same compiler with less time, so that a bomb costs the test less."""
    (tmp_path / "languages.toml").write_text("[cpp]\ncompile_seconds = 1.5")
    return Bench(Grader(Settings(languages_file=tmp_path / "languages.toml")), tmp_path)


TEMPLATE_BOMB = """
template <int Depth, class Path> struct Tree {
    static const int size = Tree<Depth - 1, Path *>::size + Tree<Depth - 1, Path[1]>::size; };
template <class Path> struct Tree<0, Path> { static const int size = 1; };
int main() { return Tree<20, int>::size; }
"""
INCLUDE_BOMB = """#if __INCLUDE_LEVEL__ < 22
#include __FILE__
#include __FILE__
#endif
"""


@pytest.mark.parametrize("source", [TEMPLATE_BOMB, INCLUDE_BOMB], ids=["template", "include"])
def test_a_bomb_is_stopped(impatient, source):
    report = impatient.grade("cpp", source)
    assert (report.verdict, report.message) == (Verdict.CE, "Compiling took more than 1.5 s.")


@pytest.mark.slow
@pytest.mark.parametrize("device", ["/dev/zero", "/dev/urandom"])
def test_an_endless_include_is_stopped(bench, device):
    report = bench.grade("c", f'#include "{device}"')
    assert report.verdict is Verdict.CE
    assert report.message.startswith("Compiling ")


def test_a_file_that_includes_itself_is_stopped(bench):
    report = bench.grade("c", "#include __FILE__")
    assert report.verdict is Verdict.CE
    assert "nested depth" in report.compiler_output


def test_a_giant_binary_is_refused(bench):
    report = bench.grade("c", "char giant[200 << 20] = {1}; int main() { return giant[5]; }")
    assert report.verdict is Verdict.CE
    assert "larger than 64 MiB" in report.message


def test_a_flood_of_compiler_messages_is_cut_short(bench):
    report = bench.grade("c", f"#warning {'x' * 200}\n" * 1000 + "#error last")
    assert len(report.compiler_output) < 40_000
    assert "#error last" in report.compiler_output


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("#include <bits/stdc++.h>\n", True),
        ('// mine\n/* a\n * b */\n\n  # include"bits/stdc++.h"', True),
        ("#define _GLIBCXX_DEBUG\n#include <bits/stdc++.h>", False),
        ('#pragma GCC optimize("O3")\n#include <bits/stdc++.h>', False),
        ("#include <vector>\n#include <bits/stdc++.h>", False),
        ("/* a */ int x; /* b */\n#include <bits/stdc++.h>", False),
        ("// \\\n#include <bits/stdc++.h>", False),
        ("/*\n#include <bits/stdc++.h>\n*/", False),
    ],
)
def test_the_header_is_precompiled_only_when_it_comes_first(source, expected):
    layout = Layout({"main.cpp": source.encode()}, ("main.cpp",), "main.cpp", "")
    assert begins_with_header(layout, "bits/stdc++.h") is expected


def test_the_precompiled_header_is_used_and_may_be_included_twice(bench):
    """An error in the library names header.h, the file that was precompiled, if it was used."""
    bench.grader.warm_up()
    source = "#include <bits/stdc++.h>\n" * 2 + "std::vector<int &> references;"
    output = bench.grade("cpp", source).compiler_output
    assert "from header.h:1" in output
    assert "No such file" not in output


def test_the_header_is_never_forced_on_a_program(bench):
    bench.grader.warm_up()
    source = 'extern "C" int puts(const char *); int y1, time; int main() { puts("42"); }'
    assert bench.grade("cpp", source).verdict is Verdict.AC
