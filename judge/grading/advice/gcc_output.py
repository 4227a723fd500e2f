"""Reads GCC's errors, and finds the source lines that they point to."""

import re
from dataclasses import dataclass

from judge.grading.advice.refusal import Refusal
from judge.grading.installation import INCLUDE_FOLDER
from judge.grading.speedups.headers import HEADER_FOLDER

_LONGEST_LINE = 1000
_REMARK = re.compile(
    r"([^:|]+):(?:(\d{1,9}):(?:(\d{1,9}):)?)? (?:fatal )?(error|warning|note): (.*)"
)
# GCC 16 lists the candidates under an error, with the place of each on a line of its own.
_NESTED_PLACE = re.compile(r" +([^:|]+):(\d{1,9}):(\d{1,9}):")
_LINE_DIRECTIVE = re.compile(r'[ \t]*#[ \t]*line[ \t]+(\d{1,9})(?:[ \t]+"([^"]*)")?')
_LIBRARY = re.compile(rf"<built-in>|{HEADER_FOLDER}/|{INCLUDE_FOLDER}/|/(?:.*/)?include/")


@dataclass(frozen=True)
class Remark:
    file: str
    line: int
    column: int
    text: str
    """With ASCII quotation marks, whichever the compiler used."""

    @property
    def in_library(self) -> bool:
        return _LIBRARY.match(self.file) is not None


@dataclass(frozen=True)
class Error:
    """The first remark is the error itself, and the others are its notes."""

    remarks: tuple[Remark, ...]

    @property
    def text(self) -> str:
        return self.remarks[0].text

    @property
    def own_remarks(self) -> list[Remark]:
        return [remark for remark in self.remarks if not remark.in_library]


def read_errors(output: str) -> list[Error]:
    groups: list[tuple[str, list[Remark]]] = []
    for line in output.replace("‘", "'").replace("’", "'").split("\n"):  # noqa: RUF001
        if groups and (nested := _NESTED_PLACE.fullmatch(line[:_LONGEST_LINE])):
            groups[-1][1].append(Remark(nested[1], int(nested[2]), int(nested[3]), ""))
        elif match := _REMARK.match(line[:_LONGEST_LINE]):
            file, number, column, kind, text = match.groups()
            if kind != "note" or not groups:
                groups.append((kind, []))
            groups[-1][1].append(Remark(file, int(number or 0), int(column or 0), text))
    return [Error(tuple(remarks)) for kind, remarks in groups if kind == "error"]


def from_column(remark: Remark, refusal: Refusal) -> tuple[str, str]:
    """The source line that a remark points to, cut in two at its column; empty if there is none.

    Tools that bundle a library into one file renumber its lines with #line.
    """
    file, number = refusal.entry, 1
    for line in refusal.source.split("\n"):
        if directive := _LINE_DIRECTIVE.match(line):
            file, number = directive[2] or file, int(directive[1])
        elif (file, number) == (remark.file, remark.line):
            shown, cut = line[:_LONGEST_LINE].expandtabs(8), max(0, remark.column - 1)
            return shown[:cut], shown[cut:]
        else:
            number += 1
    return "", ""


def cures_first_error(refusal: Refusal, edited: str) -> bool:
    """Whether an edit that keeps the numbers of the lines leaves fewer errors on that line."""
    before = _faulty_lines(refusal.output)
    output = refusal.output_for(edited) if before else None
    if output is None:
        return False
    after = _faulty_lines(output)
    file, line = before[0]
    # An edit that breaks the program earlier can hide this line's errors.
    if after and after[0][0] == file and after[0][1] < line:
        return False
    return after.count(before[0]) < before.count(before[0])


def _faulty_lines(output: str) -> list[tuple[str, int]]:
    places = (error.own_remarks[0] for error in read_errors(output) if error.own_remarks)
    return [(place.file, place.line) for place in places]
