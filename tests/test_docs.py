"""The manual names what exists, and links to what is there."""

import re
from enum import EnumType

import pytest

from judge.settings import Settings
from problems.kit import description, plan
from tests.environment import CHECKOUT
from tests.released.interface import command_words

PAGES = [CHECKOUT / "README.md", *sorted((CHECKOUT / "docs").glob("*.md"))]


def test_every_setting_is_documented_with_its_default():
    manual = (CHECKOUT / "docs" / "operating.md").read_text()
    for name, field in Settings.model_fields.items():
        row = f"| `JUDGE_{name.upper()}` |"
        if isinstance(field.default, int | float | str):
            row += f" `{str(field.default).lower()}` |"
        assert row in manual


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.DOTALL)
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), flags=re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_readme_lists_every_page():
    assert [
        page.name for page in PAGES[1:] if f"(docs/{page.name})" not in PAGES[0].read_text()
    ] == []


def test_every_command_and_every_enum_of_the_kit_is_in_the_manual():
    commands = (CHECKOUT / "docs" / "commands.md").read_text()
    names = [it for it in command_words() if re.fullmatch(r"judge( user)? [a-z]+", it)]
    assert [name for name in names if f"`{name}" not in commands] == []
    manual = (CHECKOUT / "docs" / "adding-a-problem.md").read_text()
    for module in (description, plan):
        for enum in (getattr(module, name) for name in module.__all__):
            if isinstance(enum, EnumType):
                assert [it for it in enum if not re.search(rf"[`.]{it.name}`", manual)] == []
