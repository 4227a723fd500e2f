import doctest
import re
import runpy
from pathlib import Path

import reference

PAGE = (Path(__file__).parents[2] / "docs" / "library.md").read_text()


def blocks(language):
    found = re.findall(rf"^```{language}\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL)
    assert found
    return found


def test_the_sessions_print_what_the_page_shows():
    session = doctest.DocTestParser().get_doctest(
        "\n".join(blocks("pycon")), {}, "library", None, 0
    )
    failed, attempted = doctest.DocTestRunner().run(session)
    assert attempted > 0
    assert failed == 0


def test_the_program_prints_what_the_page_shows(tmp_path, capsys):
    (program,) = blocks("python")
    (tmp_path / "example.py").write_text(program)
    runpy.run_path(str(tmp_path / "example.py"))
    assert capsys.readouterr().out.splitlines() == re.findall(r"# prints (.*)", program)


def test_the_page_names_everything_public():
    names = set(reference.__all__)
    for value in map(vars(reference).get, reference.__all__):
        if isinstance(value, type):
            names |= {name for name, member in vars(value).items() if callable(member)}
    public = {name for name in names if not name.startswith("_")}
    assert {name for name in public if not re.search(rf"`{name}\b", PAGE)} == set()
