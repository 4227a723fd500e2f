"""Lays out marks under the school's own columns, so that its system can import them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from judge.roster.headings import plain

_BRIGHTSPACE_END = "endoflineindicator"


@dataclass(frozen=True)
class MarkedStudent:
    school_columns: Mapping[str, str]
    username: str
    full_name: str
    email: str
    school_id: str
    marks: Sequence[float | str]


def mark_sheet(
    titles: Sequence[str], students: Sequence[MarkedStudent]
) -> Iterator[list[str | float]]:
    """The headings, then a row for each student. Each has a mark for each of the `titles`."""
    theirs = list(dict.fromkeys(heading for it in students for heading in it.school_columns))
    # Brightspace wants this column last, and knows a mark by the end of its heading.
    last = [heading for heading in theirs if plain(heading) == _BRIGHTSPACE_END][:1]
    if any(it.school_columns and not set(last) <= it.school_columns.keys() for it in students):
        last = []
    theirs = [heading for heading in theirs if plain(heading) != _BRIGHTSPACE_END]
    titles = [f"{title} Points Grade" if last else title for title in titles]
    ours = ["username"]
    if not students or not all(it.school_columns for it in students):
        ours += ["full name", "email", "school id"]
    used = set(map(plain, theirs))
    yield [*theirs, *(f"judge {it}" if plain(it) in used else it for it in ours), *titles, *last]
    for it in students:
        own = (it.username, it.full_name, it.email, it.school_id)[: len(ours)]
        listed = (it.school_columns.get(heading, "") for heading in theirs)
        yield [*listed, *own, *it.marks, *["#"] * len(last)]
